// Package ui is the planner's theme and the small widgets that its panels are made of.
package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Colours of the planner's own, and short names for Fyne's.
const (
	Chrome      fyne.ThemeColorName = "chrome" // bars and headers
	Stripe      fyne.ThemeColorName = "stripe"
	Muted       fyne.ThemeColorName = "muted"
	AccentTint  fyne.ThemeColorName = "accentTint"
	WarningTint fyne.ThemeColorName = "warningTint"
	ErrorTint   fyne.ThemeColorName = "errorTint"

	Paper   = theme.ColorNameBackground
	Ink     = theme.ColorNameForeground
	Faint   = theme.ColorNamePlaceHolder
	Line    = theme.ColorNameSeparator
	Accent  = theme.ColorNamePrimary
	Good    = theme.ColorNameSuccess
	Warning = theme.ColorNameWarning
	Bad     = theme.ColorNameError
)

// palette holds each colour in light and in dark, as 0xRRGGBBAA.
var palette = map[fyne.ThemeColorName][2]uint32{
	Paper:       {0xffffffff, 0x1b1f26ff},
	Chrome:      {0xf3f5f8ff, 0x232831ff},
	Stripe:      {0xf9fafcff, 0x1e232bff},
	Ink:         {0x1c2430ff, 0xe4e8eeff},
	Muted:       {0x566274ff, 0xa0aab9ff},
	Faint:       {0x7d8898ff, 0x7f8a9aff},
	Line:        {0xdde2e9ff, 0x343b47ff},
	Accent:      {0x1a66d2ff, 0x66a6ffff},
	Good:        {0x12784aff, 0x55c794ff},
	Warning:     {0x9a5b00ff, 0xf0b54fff},
	Bad:         {0xc12f2fff, 0xff8a80ff},
	AccentTint:  {0xe3eefcff, 0x24374fff},
	WarningTint: {0xfff4dcff, 0x3b3220ff},
	ErrorTint:   {0xfde9e7ff, 0x442a2cff},

	theme.ColorNameButton:              {0xe9edf2ff, 0x313845ff},
	theme.ColorNameDisabledButton:      {0xf0f2f5ff, 0x262b34ff},
	theme.ColorNameDisabled:            {0xa6aebaff, 0x626c7bff},
	theme.ColorNameFocus:               {0x1a66d233, 0x66a6ff40},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0c1626ff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x260c0cff},
	theme.ColorNameHeaderBackground:    {0xf3f5f8ff, 0x232831ff},
	theme.ColorNameHover:               {0x1c243012, 0xffffff14},
	theme.ColorNameHyperlink:           {0x1a66d2ff, 0x66a6ffff},
	theme.ColorNameInputBackground:     {0xf8f9fbff, 0x161a20ff},
	theme.ColorNameInputBorder:         {0x8893a2ff, 0x778395ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x2a303aff},
	theme.ColorNameOverlayBackground:   {0xffffffff, 0x232831ff},
	theme.ColorNameScrollBar:           {0x1c243048, 0xffffff48},
	theme.ColorNameScrollBarBackground: {0x1c24300c, 0xffffff0c},
	theme.ColorNameSelection:           {0x1a66d230, 0x66a6ff3c},
	theme.ColorNameShadow:              {0x1c243026, 0x00000060},
}

// TextSize is the size of ordinary text.
const TextSize = 13

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:           TextSize,
	theme.SizeNameCaptionText:    11,
	theme.SizeNameSubHeadingText: 16,
	theme.SizeNameHeadingText:    22,
	theme.SizeNameInlineIcon:     17,
	theme.SizeNameInnerPadding:   5,
	theme.SizeNamePadding:        3,
	theme.SizeNameLineSpacing:    3,
	theme.SizeNameInputRadius:    4,
	theme.SizeNameScrollBar:      10,
	theme.SizeNameScrollBarSmall: 5,
}

// Appearance is a choice between light and dark.
type Appearance string

// The appearances.
const (
	System Appearance = "Follow the system"
	Light  Appearance = "Light"
	Dark   Appearance = "Dark"
)

type compactTheme struct {
	fyne.Theme
	appearance Appearance
}

// NewTheme returns a theme compact enough for a small laptop.
func NewTheme(appearance Appearance) fyne.Theme {
	return compactTheme{theme.DefaultTheme(), appearance}
}

func (t compactTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	side := 0
	if t.appearance == Dark || t.appearance != Light && variant == theme.VariantDark {
		side, variant = 1, theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	pair, ok := palette[name]
	if !ok {
		return t.Theme.Color(name, variant)
	}
	c := pair[side]
	shade := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name == Ink {
		// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha, which for 0xffff is too faint to read.
		r, g, b, _ := shade.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff60}
	}
	return shade
}

// emptyBoxes have thicker outlines than Fyne's, which fade away at this size.
var emptyBoxes = map[fyne.ThemeIconName]fyne.Resource{
	theme.IconNameCheckButton: outline("unticked.svg", "M4 2h16a2 2 0 0 1 2 2v16a2 2 0 0 1-2 2H4a2 2 0 0 1-2-2V4a2 2 0 0 1 2-2zM4.6 4.6v14.8h14.8V4.6z"),
	theme.IconNameRadioButton: outline("unchosen.svg", "M12 2a10 10 0 0 1 0 20a10 10 0 0 1 0-20zM12 4.4a7.6 7.6 0 0 0 0 15.2a7.6 7.6 0 0 0 0-15.2z"),
}

func outline(name, path string) fyne.Resource {
	return fyne.NewStaticResource(name, []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="`+path+`"/></svg>`))
}

func (t compactTheme) Icon(name fyne.ThemeIconName) fyne.Resource {
	if icon, ok := emptyBoxes[name]; ok {
		return theme.NewThemedResource(icon)
	}
	return t.Theme.Icon(name)
}

func (t compactTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ok := sizes[name]; ok {
		return size
	}
	return t.Theme.Size(name)
}

// Color returns a colour of the current theme. The blank name is transparent.
func Color(name fyne.ThemeColorName) color.Color {
	if name == "" {
		return color.Transparent
	}
	return theme.Color(name)
}
