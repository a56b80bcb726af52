package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Look is how much a button stands out.
type Look int

// The looks.
const (
	Flat     Look = iota // in a toolbar
	Outlined             // among text
	Primary              // the next thing to do
	Tab                  // underlined when active
)

// Button is a compact button with a tooltip. It leaves the keyboard focus to what it acts on.
type Button struct {
	widget.BaseWidget
	Text, Tip string
	Icon      fyne.Resource
	Look      Look
	OnTap     func()
	// Menu, if set, gives the items that drop down at a tap.
	Menu func() []*fyne.MenuItem
	// Badge is a small figure after the text, in BadgeColor or else muted.
	Badge            string
	BadgeColor       fyne.ThemeColorName
	Active, Disabled bool
	// Narrow leaves less room on each side of a tab.
	Narrow bool

	hovered bool
}

// NewButton returns a button with text, an icon or both.
func NewButton(look Look, text string, icon fyne.Resource, onTap func()) *Button {
	b := &Button{Look: look, Text: text, Icon: icon, OnTap: onTap}
	b.ExtendBaseWidget(b)
	return b
}

// OutlinedButton returns a button with a frame and no icon.
func OutlinedButton(text string, onTap func()) *Button { return NewButton(Outlined, text, nil, onTap) }

// NewMenuButton returns a button that drops a menu down.
func NewMenuButton(look Look, text string, icon fyne.Resource, menu func() []*fyne.MenuItem) *Button {
	b := NewButton(look, text, icon, nil)
	b.Menu = menu
	return b
}

// WithTip sets the tooltip, and returns the button.
func (b *Button) WithTip(tip string) *Button {
	b.Tip = tip
	return b
}

// SetActive shows whether this is the chosen one of its group.
func (b *Button) SetActive(active bool) { update(b, &b.Active, active) }

// SetEnabled says whether the button can be used.
func (b *Button) SetEnabled(enabled bool) { update(b, &b.Disabled, !enabled) }

// SetText replaces the text.
func (b *Button) SetText(text string) {
	if text != b.Text {
		update(b, &b.Text, text)
		resized(b)
	}
}

// SetBadge replaces the badge.
func (b *Button) SetBadge(text string, color fyne.ThemeColorName) {
	if text != b.Badge {
		update(b, &b.Badge, text)
		resized(b)
	}
	update(b, &b.BadgeColor, color)
}

func update[T comparable](w fyne.Widget, field *T, value T) {
	if *field != value {
		*field = value
		w.Refresh()
	}
}

// Tapped implements [fyne.Tappable].
func (b *Button) Tapped(*fyne.PointEvent) {
	HideTip(b)
	switch {
	case b.Disabled:
	case b.Menu != nil:
		widget.ShowPopUpMenuAtRelativePosition(PopUpMenu(b.Menu()...), CanvasOf(b), fyne.NewPos(0, b.Size().Height+2), b)
	case b.OnTap != nil:
		b.OnTap()
	}
}

// MouseIn implements [desktop.Hoverable].
func (b *Button) MouseIn(*desktop.MouseEvent) {
	update(b, &b.hovered, true)
	ShowTip(b, fyne.NewPos(0, b.Size().Height), b.Tip)
}

// MouseMoved implements [desktop.Hoverable].
func (b *Button) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements [desktop.Hoverable].
func (b *Button) MouseOut() {
	update(b, &b.hovered, false)
	HideTip(b)
}

// CreateRenderer implements [fyne.Widget].
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	r := &buttonRenderer{button: b, icon: widget.NewIcon(nil), arrow: widget.NewIcon(nil), text: Label("", Plain), badge: Label("", Small)}
	r.back.CornerRadius, r.hover.CornerRadius = 5, 5
	r.face = Row(5, r.icon, r.text, r.badge, r.arrow)
	r.Refresh()
	return r
}

type buttonRenderer struct {
	button                 *Button
	back, hover, underline canvas.Rectangle
	icon, arrow            *widget.Icon
	text, badge            *Text
	face                   *fyne.Container
}

func (r *buttonRenderer) Destroy() {}

func (r *buttonRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{&r.back, &r.hover, &r.underline, r.face}
}

func (r *buttonRenderer) MinSize() fyne.Size {
	size := fyne.NewSize(r.face.MinSize().Width+18, 28)
	switch b := r.button; {
	case b.Look == Tab && b.Narrow:
		size = fyne.NewSize(size.Width-6, 32)
	case b.Look == Tab:
		size.Height = 32
	case b.Text == "":
		size.Width -= 7
	case b.Look == Primary:
		size.Width += 10
	}
	if r.button.Menu != nil {
		size.Width -= 5
	}
	return size
}

func (r *buttonRenderer) Layout(size fyne.Size) {
	r.back.Resize(size)
	r.hover.Resize(size)
	Place(&r.underline, 6, size.Height-2, size.Width-12, 2)
	width, shift := r.face.MinSize().Width, float32(0)
	if r.button.Menu != nil {
		shift = 2
	}
	Place(r.face, (size.Width-width)/2+shift, 0, width, size.Height)
}

func (r *buttonRenderer) colors() (fill, stroke, ink fyne.ThemeColorName) {
	switch b := r.button; {
	case b.Disabled && (b.Look == Outlined || b.Look == Primary):
		return "", Line, theme.ColorNameDisabled
	case b.Disabled:
		return "", "", theme.ColorNameDisabled
	case b.Look == Primary:
		return Accent, "", theme.ColorNameForegroundOnPrimary
	case b.Look == Tab && b.Active:
		return "", "", Accent
	case b.Active:
		return AccentTint, "", Accent
	case b.Look == Outlined:
		return Paper, theme.ColorNameInputBorder, Ink
	default:
		return "", "", Ink
	}
}

func (r *buttonRenderer) Refresh() {
	b := r.button
	fill, stroke, ink := r.colors()
	r.back.FillColor, r.back.StrokeColor, r.back.StrokeWidth = Color(fill), Color(stroke), 0
	if stroke != "" {
		r.back.StrokeWidth = 1
	}
	r.back.Hidden = fill == "" && stroke == ""
	r.hover.FillColor, r.hover.Hidden = Color(theme.ColorNameHover), !b.hovered || b.Disabled
	r.underline.FillColor, r.underline.Hidden = Color(Accent), b.Look != Tab || !b.Active
	r.text.Set(b.Text, Style{Color: ink, Bold: b.Look == Primary})
	r.badge.Set(b.Badge, Small)
	if b.BadgeColor != "" {
		r.badge.Set(b.Badge, Style{Size: 12, Bold: true, Color: b.BadgeColor})
	}
	r.text.Hidden, r.badge.Hidden, r.icon.Hidden, r.arrow.Hidden = b.Text == "", b.Badge == "", b.Icon == nil, b.Menu == nil
	if b.Icon != nil {
		r.icon.Resource = theme.NewColoredResource(b.Icon, ink)
	}
	if b.Menu != nil {
		r.arrow.Resource = theme.NewColoredResource(theme.MenuDropDownIcon(), ink)
	}
	r.Layout(b.Size())
	r.face.Refresh()
	r.back.Refresh()
	canvas.Refresh(b)
}

// Tile makes any object clickable.
type Tile struct {
	widget.BaseWidget
	Tip string

	content fyne.CanvasObject
	onTap   func()
	hover   canvas.Rectangle
}

// NewTile returns content that lights up under the pointer and calls onTap.
func NewTile(content fyne.CanvasObject, onTap func()) *Tile {
	t := &Tile{content: content, onTap: onTap, hover: canvas.Rectangle{CornerRadius: 6, FillColor: Color("")}}
	t.ExtendBaseWidget(t)
	return t
}

// CreateRenderer implements [fyne.Widget].
func (t *Tile) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(t.content, &t.hover))
}

// Tapped implements [fyne.Tappable].
func (t *Tile) Tapped(*fyne.PointEvent) {
	t.MouseOut()
	t.onTap()
}

// Cursor implements [desktop.Cursorable].
func (t *Tile) Cursor() desktop.Cursor { return desktop.PointerCursor }

// MouseIn implements [desktop.Hoverable].
func (t *Tile) MouseIn(*desktop.MouseEvent) {
	t.light(theme.ColorNameHover)
	ShowTip(t, fyne.NewPos(0, t.Size().Height), t.Tip)
}

// MouseMoved implements [desktop.Hoverable].
func (t *Tile) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements [desktop.Hoverable].
func (t *Tile) MouseOut() {
	t.light("")
	HideTip(t)
}

func (t *Tile) light(color fyne.ThemeColorName) {
	t.hover.FillColor = Color(color)
	t.hover.Refresh()
}
