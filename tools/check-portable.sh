#!/bin/sh
# Checks that gocore compiles for other platforms, and that no seeded result can
# differ there. On arm64 Go fuses x*y + z into one instruction that rounds
# differently, unless the product is written float64(x*y).
set -eu
export CGO_ENABLED=0

# The gonum adapter has no code for any one platform, and gonum is slow to compile.
packages=$(go list ./gocore/... | grep -v /gonumgraph)
for platform in darwin/arm64 windows/amd64; do
	echo "compiling gocore for $platform"
	GOOS=${platform%/*} GOARCH=${platform#*/} go build $packages
done

echo "compiling gocore for linux/arm64"
listing=$(GOOS=linux GOARCH=arm64 go build -gcflags=-S $packages 2>&1) ||
	GOOS=linux GOARCH=arm64 go build $packages # again, to show the errors alone
if ! printf '%s\n' "$listing" | grep -w FMULD >/dev/null; then
	echo "the compiler printed no arm64 listing" >&2
	exit 1
fi
fused=$(printf '%s\n' "$listing" | grep -wE 'FN?M(ADD|SUB)[DS]' | grep -oE '\([^()]*\.go:[0-9]+\)' | sort -u)
if [ -n "$fused" ]; then
	printf 'fused multiply-add; write float64(x*y) + z at\n%s\n' "$fused" >&2
	exit 1
fi
