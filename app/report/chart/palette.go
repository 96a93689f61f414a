package chart

import "image/color"

// A Palette is the colours of a theme. For colour-blind readers, good and bad are blue and orange, never green and red.
type Palette struct {
	Backdrop  color.NRGBA // the background behind panels
	Paper     color.NRGBA // the background of a panel or a chart
	Separator color.NRGBA // grid lines and borders
	Ink       color.NRGBA // text
	Muted     color.NRGBA // text that matters less
	Accent    color.NRGBA // what is selected or good
	Alarm     color.NRGBA // what is late or wrong
	Closed    color.NRGBA // the time in which a resource is closed
}

// The two themes.
var (
	Light = Palette{
		Backdrop: rgb(0xF1F4F8), Paper: rgb(0xFFFFFF), Separator: rgb(0xDDE3EB), Ink: rgb(0x182433), Muted: rgb(0x5B6B7F),
		Accent: rgb(0x1763B8), Alarm: rgb(0xAF3E08), Closed: rgb(0xE9EDF2),
	}
	Dark = Palette{
		Backdrop: rgb(0x12181F), Paper: rgb(0x1F2935), Separator: rgb(0x344252), Ink: rgb(0xE8EDF3), Muted: rgb(0x9CABBD),
		Accent: rgb(0x6CB0F5), Alarm: rgb(0xFF9C66), Closed: rgb(0x141B23),
	}
)

// Thumb is the colour of a scroll bar's thumb.
func (p Palette) Thumb() color.NRGBA { return Fade(p.Muted, 0.55) }

// FaintSeparator is the colour of a line that should be weaker than Separator. It is a share of the way from Separator to Paper.
func (p Palette) FaintSeparator(share float32) color.NRGBA { return Mix(p.Separator, p.Paper, share) }

// The colours of bars and areas are the same in both themes. They are Paul Tol's "light" scheme,
// moved further apart for colour-blind readers.
var (
	Blue   = rgb(0x81ABDD)
	Orange = rgb(0xED8259)
	Mint   = rgb(0x279A75)
	Grey   = rgb(0xBBC2CB)

	// BarColours tell orders, products or tools apart.
	BarColours = [...]color.NRGBA{Blue, Orange, Mint, rgb(0xF2DF89), rgb(0xEA94A3), rgb(0x9DDEFF), rgb(0xB9C827)}

	// BarInk is the colour of text on any bar.
	BarInk = rgb(0x101820)
)

// ItemColourCount is how many different colours ItemColour has.
const ItemColourCount = 2 * len(BarColours)

// ItemColour is the colour of the nth product or tool. It goes through BarColours twice, paler the second time,
// because a bar may be too narrow for a name, and then only its colour identifies it.
func ItemColour(n int) color.NRGBA {
	const paleness = 0.55
	round := n / len(BarColours) % 2
	return Mix(BarColours[n%len(BarColours)], Light.Paper, paleness*float32(round))
}

// CurveColours are for thin lines, which need stronger colours than bars do. They show on both themes.
var CurveColours = [...]color.NRGBA{
	rgb(0x17A4D7), rgb(0xE87648), rgb(0x04856F), rgb(0x8367D6), rgb(0xBC9C04), rgb(0xEE3277), rgb(0x5366A5), rgb(0x919DAC),
}

// rgb returns the opaque colour 0xRRGGBB.
func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// Fade returns a colour with an opacity from 0 (invisible) to 1 (opaque).
func Fade(colour color.NRGBA, opacity float32) color.NRGBA {
	colour.A = uint8(255 * opacity)
	return colour
}

// Mix returns the opaque colour that lies a share, from 0 to 1, of the way from one colour to another.
func Mix(from, to color.NRGBA, share float32) color.NRGBA {
	blend := func(a, b uint8) uint8 { return uint8(float32(a) + (float32(b)-float32(a))*share) }
	return color.NRGBA{R: blend(from.R, to.R), G: blend(from.G, to.G), B: blend(from.B, to.B), A: 255}
}
