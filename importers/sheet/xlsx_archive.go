package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"strings"

	"prazo/internal/core/i18n"
)

var errDamaged = errors.New("damaged workbook")

// An archive holds the parts of a workbook, by name in lower case.
type archive map[string]*zip.File

func unzip(data []byte) (archive, error) {
	const directoryEntry = "PK\x01\x02"
	if bytes.Count(data, []byte(directoryEntry)) > maxItems {
		return nil, tooManyItems()
	}
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	parts := archive{}
	var size uint64 // the zip reader holds each part to the size that it declares
	for _, part := range zipped.File {
		size += min(part.UncompressedSize64, maxUnzippedSize+1)
		if size > maxUnzippedSize {
			return nil, i18n.Say("is larger than {1} MB when unzipped; remove the sheets that are not needed", i18n.Count(maxUnzippedSize>>20))
		}
		parts[strings.ToLower(partName("", part.Name))] = part
	}
	return parts, nil
}

// partName is the full name for a target in a folder. Some writers use backslashes, or more .. than there are folders.
func partName(dir, target string) string {
	target = strings.ReplaceAll(target, `\`, "/")
	if path.IsAbs(target) {
		dir = ""
	}
	return path.Join("/", dir, target)[1:]
}

func (a archive) has(name string) bool { return a[strings.ToLower(name)] != nil }

// size is that of the unzipped part, and zero if there is none.
func (a archive) size(name string) uint64 {
	if part := a[strings.ToLower(name)]; part != nil {
		return part.UncompressedSize64
	}
	return 0
}

func (a archive) openPart(name string) (io.ReadCloser, error) {
	part := a[strings.ToLower(name)]
	if part == nil {
		return nil, errDamaged
	}
	if size := part.UncompressedSize64; size > largePartSize && size/maxCompressionRatio > part.CompressedSize64 {
		return nil, i18n.Say("unzips to more than {1} times its size, which no real workbook does; export it again", i18n.Count(maxCompressionRatio))
	}
	return part.Open()
}

// walk visits a part, then reads on to its end, where the checksum is tested.
func (a archive) walk(name string, v visitor) error {
	content, err := a.openPart(name)
	if err != nil {
		return err
	}
	defer content.Close()
	if err := walkXML(content, v); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content)
	return err
}

// walkSupportPart is walk for a part that is not a sheet.
func (a archive) walkSupportPart(name string, v visitor) error {
	if a.size(name) > maxSupportPartSize {
		return i18n.Say("has more than {1} MB of text or styles; copy the values that are needed to a new workbook", i18n.Count(maxSupportPartSize>>20))
	}
	return a.walk(name, v)
}

// startVisitor visits a part that has all its data in attributes.
type startVisitor func(name []byte, attrs attributes) error

func (f startVisitor) open(name []byte, attrs attributes) error { return f(name, attrs) }
func (startVisitor) done(_, _ []byte) error                     { return nil }

// relations are the full names of the parts that a part refers to.
type relations struct{ byID, byType map[string]string }

func (a archive) readRelations(part string) (relations, error) {
	dir, file := path.Split(part)
	r := relations{map[string]string{}, map[string]string{}}
	return r, a.walkSupportPart(dir+"_rels/"+file+".rels", startVisitor(func(name []byte, attrs attributes) error {
		if string(name) != "Relationship" {
			return nil
		}
		target := partName(dir, attrs.get("Target"))
		if fromRoot := partName("", attrs.get("Target")); !a.has(target) && a.has(fromRoot) {
			target = fromRoot
		}
		r.byID[attrs.get("Id")], r.byType[path.Base(attrs.get("Type"))] = target, target
		delete(r.byID, "")
		if len(r.byID)+len(r.byType) > maxItems {
			return tooManyItems()
		}
		return nil
	}))
}
