// Command capi is the C interface of dbcm, built with -buildmode=c-shared and
// documented in dbcm.h. Each export converts its arguments and calls gocore
// inside guard; there are no algorithms here.
package main

func main() {}
