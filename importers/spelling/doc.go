// Package spelling compares the names that people type, which vary in case, spacing and accents, and words the messages
// about them. It has keys under which equal names meet, suggestions for misspelt names, and quoting.
package spelling
