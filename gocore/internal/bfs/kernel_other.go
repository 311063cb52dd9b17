//go:build !amd64 || purego

package bfs

func kernels() []kernel { return []kernel{portableKernel} }
