package ui

import "fyne.io/fyne/v2"

const sizeKey = "size"

// defaultSize fits a screen of 1280 by 720, below the title bar.
var defaultSize = fyne.NewSize(1280, 690)

// restoreSize gives the window the size at which it was last closed.
func (w *Window) restoreSize() {
	const largest = 16384 // beyond what a graphics card draws
	size := defaultSize
	if kept := w.app.Preferences().IntList(sizeKey); len(kept) == 2 && min(kept[0], kept[1]) > 0 && max(kept[0], kept[1]) <= largest {
		size = fyne.NewSize(float32(kept[0]), float32(kept[1]))
	}
	w.window.Resize(size)
}

func (w *Window) rememberSize() {
	size := w.window.Canvas().Size()
	w.app.Preferences().SetIntList(sizeKey, []int{int(size.Width), int(size.Height)})
}
