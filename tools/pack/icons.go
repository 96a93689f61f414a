package main

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"

	"golang.org/x/image/draw"

	"prazo/internal/assets"
)

// scaledIcon is a square PNG. Both Windows and macOS take their icons as a list of those.
func scaledIcon(side int) []byte {
	original, err := png.Decode(bytes.NewReader(assets.Icon))
	if err != nil {
		panic(err) // it is embedded
	}
	scaled := image.NewNRGBA(image.Rect(0, 0, side, side))
	draw.CatmullRom.Scale(scaled, scaled.Rect, original, original.Bounds(), draw.Src, nil)
	var encoded bytes.Buffer
	_ = png.Encode(&encoded, scaled) // memory takes every write
	return encoded.Bytes()
}

// ico is the icon for Windows: a header, an entry for each size, then the pictures.
func ico() []byte {
	const headerSize, entrySize = 6, 16
	sides := []int{16, 24, 32, 48, 64, 256}
	directory, pictures := []byte{0, 0, 1, 0, byte(len(sides)), 0}, []byte{}
	for _, side := range sides {
		picture := scaledIcon(side)
		directory = append(directory, byte(side), byte(side), 0, 0, 1, 0, 32, 0) // 256 is written as 0; one plane of 32 bits
		directory = binary.LittleEndian.AppendUint32(directory, uint32(len(picture)))
		directory = binary.LittleEndian.AppendUint32(directory, uint32(headerSize+entrySize*len(sides)+len(pictures)))
		pictures = append(pictures, picture...)
	}
	return append(directory, pictures...)
}

// icns is the icon for macOS: chunks within a chunk, each with its kind and its whole length.
func icns() []byte {
	chunk := func(kind string, content ...[]byte) []byte {
		body := bytes.Join(content, nil)
		return append(binary.BigEndian.AppendUint32([]byte(kind), uint32(8+len(body))), body...)
	}
	return chunk("icns", chunk("ic11", scaledIcon(32)), chunk("ic12", scaledIcon(64)), chunk("ic07", scaledIcon(128)), chunk("ic08", scaledIcon(256)))
}
