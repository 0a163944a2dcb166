//go:build !amd64 || purego

package bvh

func compare(a, b []Box, around *Box) pairSet { return comparePlainly(a, b, around) }
