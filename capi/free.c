#include <stdlib.h>

#include "dbcm.h"

/* Plain C, so that a forked child can release what it inherited. */
void dbcm_free(void *data) { free(data); }
