package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// An archiveFormat is a kind of archive, such as zip.
type archiveFormat struct {
	extension string
	encode    func(io.Writer, fs.FS) error // writes all the files as one archive
}

var zipFormat = archiveFormat{extension: ".zip", encode: func(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}}

var tarGzFormat = archiveFormat{extension: ".tar.gz", encode: func(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}}

// write archives a folder into a file beside it. The archive unpacks to that one folder.
func (f archiveFormat) write(folder string) error {
	file, err := os.Create(folder + f.extension)
	if err != nil {
		return err
	}
	files := singleEntryFS{FS: os.DirFS(filepath.Dir(folder)), name: filepath.Base(folder)}
	return errors.Join(f.encode(file, files), file.Close())
}

// A singleEntryFS hides all the entries at the root of a file system except the named one.
type singleEntryFS struct {
	fs.FS
	name string
}

// ReadDir implements fs.ReadDirFS, through which the archive writers walk the file system.
func (s singleEntryFS) ReadDir(folder string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(s.FS, folder)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return folder == "." && e.Name() != s.name }), err
}
