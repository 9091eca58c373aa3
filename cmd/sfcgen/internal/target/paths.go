package target

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sfcgen/sfcgen/generator"
)

// These are the go command's rules for the names in a module's zip file.
var (
	windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)`)
	badCharacter  = regexp.MustCompile(`[^\pL0-9!#$%&()+,\-.=@\[\]^_{}~ ]|\.$`)
)

// checkPaths holds the files' names to those rules, and the names of any folders
// that must be made for them.
func checkPaths(dir string, files []generator.File) error {
	for _, file := range files {
		if err := checkName(dir, file.Name); err != nil {
			return err
		}
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(dir); err == nil {
			break
		}
		if err := checkName(filepath.Dir(dir), filepath.Base(dir)); err != nil {
			return err
		}
	}
	return nil
}

func checkName(dir, name string) error {
	const wayOut = "choose another name with -o"
	path := filepath.Join(dir, name)
	if device := windowsDevice.FindStringSubmatch(name); device != nil {
		return fmt.Errorf("%s: no Go module can hold this name, since %s is a device on Windows; %s", path, device[1], wayOut)
	}
	if bad := badCharacter.FindString(name); bad != "" && name != ".." {
		return fmt.Errorf("%s: no Go module can hold this name, because of the %q; %s", path, bad, wayOut)
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Name() != name && strings.EqualFold(entry.Name(), name) {
			return fmt.Errorf("%s differs only in case from %s, which Go does not allow; rename or delete that, or %s",
				path, filepath.Join(dir, entry.Name()), wayOut)
		}
	}
	return nil
}
