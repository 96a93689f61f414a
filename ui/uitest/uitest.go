// Package uitest finds and presses what a user sees.
package uitest

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/ui/look"
)

// Within returns the widgets of type T that are inside root, whether they are visible or not.
func Within[T fyne.CanvasObject](root fyne.CanvasObject) (found []T) {
	for _, o := range test.LaidOutObjects(root) {
		if typed, ok := o.(T); ok {
			found = append(found, typed)
		}
	}
	return found
}

// InDialog is Within for the top dialog. It returns nil if no dialog is open.
func InDialog[T fyne.CanvasObject](w fyne.Window) []T {
	if top := w.Canvas().Overlays().Top(); top != nil {
		return Within[T](top)
	}
	return nil
}

// Answer presses a button of the top dialog, if it has one with the text.
func Answer(w fyne.Window, text string) (found bool) {
	for _, b := range InDialog[*look.Button](w) {
		if b.Text == text {
			test.Tap(b)
			return true
		}
	}
	return false
}

// Tap presses the button with the text.
func Tap(t *testing.T, root fyne.CanvasObject, text string) {
	t.Helper()
	for _, b := range Within[*widget.Button](root) {
		if b.Text == text {
			test.Tap(b)
			return
		}
	}
	t.Fatalf("there is no button %q", text)
}
