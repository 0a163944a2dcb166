package spool

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func noise(t *testing.T, n int) []byte {
	t.Helper()
	data := make([]byte, n)
	_, err := rand.NewChaCha8([32]byte{}).Read(data)
	require.NoError(t, err)
	return data
}

func setTempDir(t *testing.T, dir string) {
	t.Helper()
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir)
}

func TestReaderContract(t *testing.T) {
	data := noise(t, 1000)
	require.NoError(t, iotest.TestReader(NewReader(bytes.NewBuffer(data)), data))
}

func TestReadAtAheadOfAndBehindRead(t *testing.T) {
	dir := t.TempDir()
	setTempDir(t, dir)
	data := noise(t, 2*memoryLimit)
	r := NewReader(bytes.NewBuffer(data))
	part := make([]byte, 100)
	for _, offset := range []int{memoryLimit - 50, 7, memoryLimit + 999} {
		_, err := r.ReadAt(part, int64(offset))
		require.NoError(t, err)
		assert.Equal(t, data[offset:][:100], part)
	}
	all, err := io.ReadAll(r)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(data, all))
	require.NoError(t, r.Close())
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestWithoutATemporaryFileOnlyReadAtFails(t *testing.T) {
	setTempDir(t, filepath.Join(t.TempDir(), "missing"))
	data := noise(t, 2*memoryLimit)
	r := NewReader(bytes.NewBuffer(data))
	_, err := r.ReadAt(make([]byte, 10), memoryLimit+readAhead)
	require.ErrorIs(t, err, os.ErrNotExist)
	all, err := io.ReadAll(r)
	require.NoError(t, err)
	assert.True(t, bytes.Equal(data, all))
}
