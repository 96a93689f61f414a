package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
)

// Fyne gives a key only to the widget in focus. The widgets here pass Escape on to their
// window, so that a dialog closes wherever the focus is.

// PassOnEscape sends Escape to the window that contains o, and any other key to otherwise. A widget that embeds Entry, Button or
// another type of this file must call PassOnEscape itself, with the outer widget as o, because the embedded widget is on no canvas.
func PassOnEscape(o fyne.CanvasObject, key *fyne.KeyEvent, otherwise func(*fyne.KeyEvent)) {
	canvas := fyne.CurrentApp().Driver().CanvasForObject(o)
	if key.Name == fyne.KeyEscape && canvas != nil && canvas.OnTypedKey() != nil {
		canvas.OnTypedKey()(key)
	} else {
		otherwise(key)
	}
}

// The widgets of dialogs.
type (
	Entry  struct{ widget.Entry }
	Button struct{ widget.Button }
	Check  struct{ widget.Check }
	Select struct{ widget.Select }
	List   struct{ widget.List }
)

// The methods of fyne.Focusable.

func (w *Entry) TypedKey(key *fyne.KeyEvent)  { PassOnEscape(w, key, w.Entry.TypedKey) }
func (w *Button) TypedKey(key *fyne.KeyEvent) { PassOnEscape(w, key, w.Button.TypedKey) }
func (w *Check) TypedKey(key *fyne.KeyEvent)  { PassOnEscape(w, key, w.Check.TypedKey) }
func (w *Select) TypedKey(key *fyne.KeyEvent) { PassOnEscape(w, key, w.Select.TypedKey) }
func (w *List) TypedKey(key *fyne.KeyEvent)   { PassOnEscape(w, key, w.List.TypedKey) }

// Extended calls ExtendBaseWidget on a widget that embeds one of Fyne's, as Fyne requires, and returns the widget.
func Extended[W interface {
	fyne.Widget
	ExtendBaseWidget(fyne.Widget)
}](w W) W {
	w.ExtendBaseWidget(w)
	return w
}

// NewEntry returns a field for one line of text.
func NewEntry(text string) *Entry {
	return Extended(&Entry{widget.Entry{Text: text, Wrapping: fyne.TextWrap(fyne.TextTruncateClip)}})
}

// NewButton returns a button with a label and no icon.
func NewButton(label i18n.Phrase, importance widget.Importance, tapped func()) *Button {
	return Extended(&Button{widget.Button{Text: label.String(), Importance: importance, OnTapped: tapped}})
}
