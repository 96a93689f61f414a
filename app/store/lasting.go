package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/store/safefile"
	"prazo/internal/importers/mapping"
)

// signs tell an export again: by its headings, or by its place, since it is often written over yesterday's.
type signs []string

// signsOf takes nil for the mapping of files in Prazo's own layout, whose headings any plant may have.
func signsOf(files []string, m *mapping.Mapping) signs {
	all := signs{digest([]byte(strings.Join(files, "\n")))}
	if m != nil {
		all = append(all, digest(m.Signature()))
	}
	return all
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

func (s signs) meet(others signs) bool {
	return slices.ContainsFunc(s, func(sign string) bool { return slices.Contains(others, sign) })
}

// with adds the latest of some older ones.
func (s signs) with(older signs) signs {
	const most = 40
	all := append(s, slices.DeleteFunc(slices.Clone(older), func(sign string) bool { return slices.Contains(s, sign) })...)
	return all[:min(len(all), most)]
}

// A savedBook is what is remembered of a workbook that Save wrote.
type savedBook struct {
	Path  string `json:"path"`
	Stamp stamp  `json:"stamp"`            // while the file has it, saving over it loses nothing
	FedBy signs  `json:"fed_by,omitempty"` // of the exports that go into it
}

// savedBooks has the latest first.
type savedBooks []savedBook

const booksFile, mostBooks = "workbooks.list", 100

// booksIn is empty if the list cannot be read, which just means that the user is asked more.
func booksIn(folder string) (books savedBooks) {
	if data, err := os.ReadFile(filepath.Join(folder, booksFile)); folder == "" || err != nil || json.Unmarshal(data, &books) != nil {
		return nil
	}
	return books
}

// noteBook may fail as harmlessly.
func noteBook(folder string, b savedBook) {
	if folder == "" || os.MkdirAll(folder, 0o700) != nil {
		return
	}
	others := slices.DeleteFunc(booksIn(folder), func(other savedBook) bool { return other.Path == b.Path })
	books := append(savedBooks{b}, others[:min(len(others), mostBooks-1)]...)
	_ = safefile.Write(filepath.Join(folder, booksFile), func(w io.Writer) error { return json.NewEncoder(w).Encode(books) })
}

// at is blank for a file that is not known.
func (books savedBooks) at(files []string) savedBook {
	if i := slices.IndexFunc(books, func(b savedBook) bool { return slices.Equal(files, []string{b.Path}) }); i >= 0 {
		return books[i]
	}
	return savedBook{}
}

// fedBy lists the last few workbooks that such an export has gone into, among those that still exist.
func (books savedBooks) fedBy(export signs) (paths []string) {
	const most = 3
	for _, b := range books {
		if len(paths) == most || !export.meet(b.FedBy) {
			continue
		}
		if _, err := os.Stat(b.Path); err == nil {
			paths = append(paths, b.Path)
		}
	}
	return paths
}

// apart takes the workbooks that Prazo saved out of files that were given together, unless that leaves nothing.
func (books savedBooks) apart(files []string) (export, lasting []string) {
	for _, path := range files {
		if len(files) > 1 && (books.at([]string{path}).Path != "" || planIn(path) != nil) {
			lasting = append(lasting, path)
		} else {
			export = append(export, path)
		}
	}
	if export == nil {
		return files, nil
	}
	return export, lasting
}
