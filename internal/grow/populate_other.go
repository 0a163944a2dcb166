//go:build !linux

package grow

func populate[E any]([]E) {}
