package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"path"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/xmlscan"
)

// errDamaged is returned for a malformed workbook. ReadXLSX replaces it with a message for the user.
var errDamaged = errors.New("damaged workbook")

// An archive holds the files inside a workbook's zip archive, which are called parts, by name in lower case.
type archive map[string]*zip.File

// unzip lists the parts of an archive without decompressing them. It refuses one with too many parts, or too large a total
// size.
func unzip(data []byte) (archive, error) {
	// The entries are counted by their signature first, because zip.NewReader allocates memory for each.
	const directoryEntry = "PK\x01\x02"
	if bytes.Count(data, []byte(directoryEntry)) > maxItems {
		return nil, tooManyItems()
	}
	zipped, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	parts := archive{}
	var size uint64 // The declared sizes can be trusted, because archive/zip fails on a part that exceeds its own.
	for _, part := range zipped.File {
		size += min(part.UncompressedSize64, maxUnzippedSize+1) // The cap keeps the sum from overflowing.
		if size > maxUnzippedSize {
			return nil, i18n.Say("is larger than {1} MB when unzipped; remove the sheets that are not needed", i18n.Count(maxUnzippedSize>>20))
		}
		parts[strings.ToLower(partName("", part.Name))] = part
	}
	return parts, nil
}

// partName resolves a target, relative to a folder of the archive, to a part's full name, which has no leading slash. Some
// writers use backslashes, or more .. than there are folders; joining the path to a root drops those.
func partName(dir, target string) string {
	target = strings.ReplaceAll(target, `\`, "/")
	if path.IsAbs(target) {
		dir = ""
	}
	return path.Join("/", dir, target)[1:]
}

func (a archive) has(name string) bool { return a[strings.ToLower(name)] != nil }

// size returns a part's unzipped size in bytes, or zero if there is no such part.
func (a archive) size(name string) uint64 {
	if part := a[strings.ToLower(name)]; part != nil {
		return part.UncompressedSize64
	}
	return 0
}

// openPart opens a part for reading, unless it is missing or looks like a zip bomb.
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

// walk passes a part's XML to the visitor. It then reads on to the end of the part, where archive/zip tests the checksum.
func (a archive) walk(name string, v xmlscan.Visitor) error {
	content, err := a.openPart(name)
	if err != nil {
		return err
	}
	defer content.Close()
	err = xmlscan.Walk(content, v)
	if errors.Is(err, xmlscan.ErrTooLong) {
		return cellTooLong()
	}
	if err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, content)
	return err
}

// walkSupportPart is walk for a part that is not a sheet, such as the styles. Such parts have a size limit of their own.
func (a archive) walkSupportPart(name string, v xmlscan.Visitor) error {
	if a.size(name) > maxSupportPartSize {
		return i18n.Say("has more than {1} MB of text or styles; copy the values that are needed to a new workbook", i18n.Count(maxSupportPartSize>>20))
	}
	return a.walk(name, v)
}

// relations holds the full names of the parts that one part refers to, by the relationship's id and by the last word of
// its type.
type relations struct{ byID, byType map[string]string }

// readRelations reads the .rels file of a part, or that of the whole archive if part is "". A .rels file lists the parts to
// which a part refers. For xl/workbook.xml it is xl/_rels/workbook.xml.rels.
func (a archive) readRelations(part string) (relations, error) {
	dir, file := path.Split(part)
	r := relations{byID: map[string]string{}, byType: map[string]string{}}
	addRelation := func(name []byte, attrs xmlscan.Attributes) error {
		if string(name) != "Relationship" {
			return nil
		}
		target := partName(dir, attrs.Get("Target"))
		if fromRoot := partName("", attrs.Get("Target")); !a.has(target) && a.has(fromRoot) {
			target = fromRoot // Some writers leave out the leading slash.
		}
		// A type is a URL, such as .../relationships/styles.
		r.byType[path.Base(attrs.Get("Type"))] = target
		if id := attrs.Get("Id"); id != "" { // A sheet with no id must find no part.
			r.byID[id] = target
		}
		if len(r.byID)+len(r.byType) > maxItems {
			return tooManyItems()
		}
		return nil
	}
	if err := a.walkSupportPart(dir+"_rels/"+file+".rels", xmlscan.StartVisitor(addRelation)); err != nil {
		return relations{}, err
	}
	return r, nil
}
