package ui

import (
	"slices"

	"fyne.io/fyne/v2"
)

const sizeKey = "size"

// defaultSize fits a screen of 1280 by 720, below the title bar.
var defaultSize = fyne.NewSize(1280, 690)

// restoreSize gives the window the size at which it was last closed, unless the stored size makes no sense.
func (w *Window) restoreSize() {
	const largest = 16384 // a graphics card draws nothing larger
	size := defaultSize
	stored := w.app.Preferences().IntList(sizeKey)
	isValid := len(stored) == 2 && slices.Min(stored) > 0 && slices.Max(stored) <= largest
	if isValid {
		size = fyne.NewSize(float32(stored[0]), float32(stored[1]))
	}
	w.window.Resize(size)
}

func (w *Window) rememberSize() {
	size := w.window.Canvas().Size()
	w.app.Preferences().SetIntList(sizeKey, []int{int(size.Width), int(size.Height)})
}
