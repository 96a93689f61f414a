package draw

import "image/color"

// A Palette is the colours of a theme. Good and bad are blue and orange, never green and red.
type Palette struct {
	Desk, Paper, Rule color.NRGBA // behind the panels, the panels, and their lines
	Ink, Muted        color.NRGBA
	Accent, Alarm     color.NRGBA
	Closed, Pause     color.NRGBA // closed time, and its veil over a bar
}

// The two themes.
var (
	Light = Palette{
		Desk: rgb(0xF1F4F8), Paper: rgb(0xFFFFFF), Rule: rgb(0xDDE3EB), Ink: rgb(0x182433), Muted: rgb(0x5B6B7F),
		Accent: rgb(0x1763B8), Alarm: rgb(0xAF3E08), Closed: rgb(0xE9EDF2), Pause: fade(rgb(0xE9EDF2), 0.5),
	}
	Dark = Palette{
		Desk: rgb(0x12181F), Paper: rgb(0x1F2935), Rule: rgb(0x344252), Ink: rgb(0xE8EDF3), Muted: rgb(0x9CABBD),
		Accent: rgb(0x6CB0F5), Alarm: rgb(0xFF9C66), Closed: rgb(0x141B23), Pause: fade(rgb(0x141B23), 0.25),
	}
)

// The bars take Paul Tol's "light" scheme, moved further apart for colour-blind eyes. They carry dark text.
var (
	blue, orange, mint, grey = rgb(0x81ABDD), rgb(0xED8259), rgb(0x279A75), rgb(0xBBC2CB)

	series = [...]color.NRGBA{blue, orange, mint, rgb(0xF2DF89), rgb(0xEA94A3), rgb(0x9DDEFF), rgb(0xB9C827)}
	barInk = rgb(0x101820)
)

// Thin lines need stronger colours than bars. These show on both themes.
var curveColours = [...]color.NRGBA{
	rgb(0x17A4D7), rgb(0xE87648), rgb(0x04856F), rgb(0x8367D6), rgb(0xBC9C04), rgb(0xEE3277), rgb(0x5366A5), rgb(0x919DAC),
}

// productColour goes through the series twice, paler the second time: a pooled lot's bar may have no room for a name.
func productColour(product int) color.NRGBA {
	return Mix(series[product%len(series)], Light.Paper, 0.55*float32(product/len(series)%2))
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

func fade(c color.NRGBA, opacity float32) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}

// Mix goes a share of the way from one colour to another.
func Mix(from, to color.NRGBA, share float32) color.NRGBA {
	blend := func(a, b uint8) uint8 { return uint8(float32(a) + (float32(b)-float32(a))*share) }
	return color.NRGBA{R: blend(from.R, to.R), G: blend(from.G, to.G), B: blend(from.B, to.B), A: 255}
}
