package store

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"

	"prazo/internal/importers/mapping"
)

// exportKeys are hashes by which tomorrow's export is recognised as a new version of today's. An export has a key for its
// paths, since it is often written over the last one, and may have a key for its headings.
type exportKeys []string

// maxExportKeys limits the keys of one project, which gains a key each day if its exports have dates in their names.
// The value is a rule of thumb.
const maxExportKeys = 40

// exportKeysOf returns the keys of an export. m is nil for files in Prazo's own layout. Those get no key for their
// headings, which are the same for every plant.
func exportKeysOf(files []string, m *mapping.Mapping) exportKeys {
	keys := exportKeys{shortHash([]byte(strings.Join(files, "\n")))}
	if m != nil {
		keys = append(keys, shortHash(m.Signature()))
	}
	return keys
}

// shortHash returns the first 16 hexadecimal digits of the SHA-256 hash. The results are stored, so it must not change.
func shortHash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

// overlap reports whether the two lists have a key in common.
func (keys exportKeys) overlap(others exportKeys) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(others, key) })
}

// withOlder returns the keys, followed by the older keys that are not among them. The oldest keys beyond maxExportKeys
// are dropped.
func (keys exportKeys) withOlder(older exportKeys) exportKeys {
	missing := slices.DeleteFunc(slices.Clone(older), func(key string) bool { return slices.Contains(keys, key) })
	all := slices.Concat(keys, missing)
	return all[:min(len(all), maxExportKeys)]
}
