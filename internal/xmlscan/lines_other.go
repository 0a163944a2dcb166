//go:build !amd64 || purego

package xmlscan

func (l *lineTable) extendByVectors([]byte) {}
