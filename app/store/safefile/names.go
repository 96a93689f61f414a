package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"unicode/utf16"

	"prazo/internal/core/i18n"
)

// deviceName matches the file names that Windows takes for a device, with or without an extension. Its first group is the device.
var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

// checkName refuses, on Windows only, a file name that the system forbids, or would silently take for a device, a hidden stream
// or another name. name is the last element of a path. Windows reads a colon as the start of a hidden stream, and drops dots
// and spaces at the end.
func (s system) checkName(name string) error {
	const maxLength = 255 // in UTF-16 code units
	if !s.windows {
		return nil
	}
	hasControlCharacter := strings.ContainsFunc(name, func(r rune) bool { return r < ' ' })
	isOnlyDots := strings.Trim(name, ".") == "" // as "." and ".." are
	switch {
	case strings.ContainsAny(name, `<>:"|?*`) || hasControlCharacter:
		return errForbiddenCharacters()
	case deviceName.MatchString(name):
		// The pattern's first group is the device alone, such as "con" in "con.xlsx".
		return i18n.Say("Windows keeps the name {1} for a device; choose another name", i18n.Name(deviceName.FindStringSubmatch(name)[1]))
	case !isOnlyDots && strings.TrimRight(name, ". ") != name:
		return i18n.Say("a name cannot end in a dot or a space; choose another name")
	case len(utf16.Encode([]rune(name))) > maxLength:
		return syscall.ENAMETOOLONG
	}
	return nil
}

func errForbiddenCharacters() i18n.Phrase {
	return i18n.Say("a name on this drive cannot have any of {1}; choose another name", i18n.Name(`< > : " | ? *`))
}

// tryName finds out whether the drive accepts the target's name, by creating a file of that name in a temporary folder.
// A USB stick or a network share may have stricter rules than the system, and reports a bad name as invalid or not found.
func tryName(target string) error {
	folder := newTempPath(target)
	if os.Mkdir(folder, 0o700) != nil {
		return nil //nolint:nilerr // a share may allow new files but no new folders
	}
	defer os.RemoveAll(folder) //nolint:errcheck // what is left is cleared once it is stale
	err := os.WriteFile(filepath.Join(folder, filepath.Base(target)), nil, 0o600)
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, fs.ErrNotExist) {
		return errForbiddenCharacters()
	}
	return err
}
