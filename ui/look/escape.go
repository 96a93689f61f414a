package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
)

// Fyne gives a key only to the widget in focus. The widgets here pass Escape on to their
// window, so that a dialog closes wherever the focus is.

func passOnEscape(o fyne.CanvasObject, key *fyne.KeyEvent, otherwise func(*fyne.KeyEvent)) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(o); key.Name == fyne.KeyEscape && c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(key)
	} else {
		otherwise(key)
	}
}

// PassOnEscape is TypedKey for a widget that is built on one of those below, which is itself on no canvas.
func PassOnEscape(outer fyne.CanvasObject, key *fyne.KeyEvent, otherwise func(*fyne.KeyEvent)) {
	passOnEscape(outer, key, otherwise)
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

func (w *Entry) TypedKey(key *fyne.KeyEvent)  { passOnEscape(w, key, w.Entry.TypedKey) }
func (w *Button) TypedKey(key *fyne.KeyEvent) { passOnEscape(w, key, w.Button.TypedKey) }
func (w *Check) TypedKey(key *fyne.KeyEvent)  { passOnEscape(w, key, w.Check.TypedKey) }
func (w *Select) TypedKey(key *fyne.KeyEvent) { passOnEscape(w, key, w.Select.TypedKey) }
func (w *List) TypedKey(key *fyne.KeyEvent)   { passOnEscape(w, key, w.List.TypedKey) }

// Extended readies one of these widgets for use.
func Extended[W interface {
	fyne.Widget
	ExtendBaseWidget(fyne.Widget)
}](w W) W {
	w.ExtendBaseWidget(w)
	return w
}

// NewEntry holds one line.
func NewEntry(text string) *Entry {
	return Extended(&Entry{widget.Entry{Text: text, Wrapping: fyne.TextWrap(fyne.TextTruncateClip)}})
}

// NewButton has no icon.
func NewButton(label i18n.Phrase, importance widget.Importance, tapped func()) *Button {
	return Extended(&Button{widget.Button{Text: label.String(), Importance: importance, OnTapped: tapped}})
}
