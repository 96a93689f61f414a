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

var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

// checkName applies the rules of Windows, which would take some bad names for a device, a hidden stream or another name.
func (s system) checkName(name string) error {
	const longest = 255
	if !s.windows {
		return nil
	}
	switch {
	case strings.ContainsAny(name, `<>:"|?*`) || strings.ContainsFunc(name, func(r rune) bool { return r < ' ' }):
		return errForbiddenCharacters()
	case deviceName.MatchString(name):
		return i18n.Say("Windows keeps the name {1} for a device; choose another name", i18n.Name(deviceName.FindStringSubmatch(name)[1]))
	case strings.Trim(name, ".") != "" && strings.TrimRight(name, ". ") != name:
		return i18n.Say("a name cannot end in a dot or a space; choose another name")
	case len(utf16.Encode([]rune(name))) > longest:
		return syscall.ENAMETOOLONG
	}
	return nil
}

func errForbiddenCharacters() i18n.Phrase {
	return i18n.Say("a name on this drive cannot have any of {1}; choose another name", i18n.Name(`< > : " | ? *`))
}

// tryName asks the drive itself, in a draft folder: a USB stick or a share has rules of its own.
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
