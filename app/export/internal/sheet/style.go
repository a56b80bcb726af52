package sheet

import (
	"cmp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// The palette.
const (
	Navy     = "17406B"
	Amber    = "F2A024"
	Grey     = "5F6B76"
	Silver   = "A9B4BE"
	Hairline = "DDE3E8"
	Mist     = "EAF1F7"
	White    = "FFFFFF"
	Input    = "0000FF" // spreadsheets' custom for a number that may be changed
	Alarm    = "9C1C1C"
	Blush    = "FDECEA"
)

// Style is a cell's look. The zero value is plain text.
type Style struct {
	Format       string
	Size         float64
	Bold, Italic bool
	Color, Fill  string
	Align        string // "left", "center" or "right"; blank follows the value
	Top          bool   // at the top of a tall row, not in its middle
	Wrap         bool
	Above, Below string // the colours of rules
}

// The looks that all sheets share.
var (
	Title    = Style{Size: 16, Bold: true, Color: Navy}
	Subtitle = Style{Color: Grey}
	Header   = Style{Bold: true, Color: White, Fill: Navy, Wrap: true}
	Total    = Style{Bold: true, Fill: Mist, Above: Navy}
	Alert    = Style{Bold: true, Color: Alarm, Fill: Blush}
	// Notice is for a formula that is blank until it has something to say.
	Notice = Style{Bold: true, Color: Alarm, Align: "left", Wrap: true}
)

// NoticeHeight fits two lines, since no program fits a row to a formula's changing text.
const NoticeHeight = 30

// TextFormat keeps a cell text even after it is edited, so that "=x" and "007" stay as they are.
const TextFormat = "@"

// PercentFormat shows a share with one decimal.
const PercentFormat = "0.0%"

// NumberFormat shows thousands separators and so many decimals.
func NumberFormat(decimals int) string {
	return strings.TrimSuffix("#,##0."+strings.Repeat("0", decimals), ".")
}

// StyleID registers a style.
func (b *Book) StyleID(s Style) int {
	if id, ok := b.styles[s]; ok {
		return id
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: cmp.Or(s.Size, 11), Bold: s.Bold, Italic: s.Italic, Color: s.Color},
		Alignment: &excelize.Alignment{Horizontal: s.Align, Vertical: "center", WrapText: s.Wrap},
	}
	if s.Top {
		style.Alignment.Vertical = "top"
	}
	if s.Align == "left" { // LibreOffice draws an indent on the right unevenly
		style.Alignment.Indent = 1 // parts text from a number in the column before
	}
	switch s.Format {
	case "":
	case TextFormat:
		style.NumFmt = 49
	default:
		style.CustomNumFmt = &s.Format
	}
	if s.Fill != "" {
		style.Fill = Solid(s.Fill)
	}
	if s.Above != "" {
		style.Border = append(style.Border, excelize.Border{Type: "top", Color: s.Above, Style: 1})
	}
	if s.Below != "" {
		style.Border = append(style.Border, excelize.Border{Type: "bottom", Color: s.Below, Style: 1})
	}
	id, err := b.File.NewStyle(style)
	b.Note(err)
	b.styles[s] = id
	return id
}

// Solid returns a fill of one colour.
func Solid(color string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{color}}
}
