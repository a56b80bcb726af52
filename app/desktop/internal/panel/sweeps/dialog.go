package sweeps

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"trunkline/app/desktop/internal/ui"
	"trunkline/app/internal/sweep"
	"trunkline/app/internal/wording"
	"trunkline/model"
)

const allTraffic = "All traffic"

// answers are what the user has typed, which the next dialog starts with.
type answers struct {
	subject, from, to, steps, seconds string
}

func defaultAnswers() answers {
	return answers{subject: allTraffic, steps: strconv.Itoa(sweep.DefaultSteps), seconds: model.Some(sweep.DefaultTime.Seconds()).String()}
}

// request is a sweep to run.
type request struct {
	subject sweep.Subject
	values  []float64
	time    time.Duration // for each value
}

type form struct {
	network                  *model.Network
	subject                  *widget.Select
	from, to, steps, seconds *ui.Field
}

// ask shows the dialog, and calls start with what the user has asked for.
func ask(canvas fyne.Canvas, n *model.Network, before answers, start func(request, answers)) {
	f := &form{
		network: n, subject: widget.NewSelect([]string{allTraffic}, nil),
		from: ui.FieldWith(""), to: ui.FieldWith(""), steps: ui.FieldWith(before.steps), seconds: ui.FieldWith(before.seconds),
	}
	for _, name := range sweep.ItemNames(n) {
		f.subject.Options = append(f.subject.Options, "Price of "+name)
	}
	dialog := &ui.Dialog{Title: "Sweep the traffic or a price", Width: 480, Cancel: "Cancel", Fields: []*ui.Field{f.from, f.to, f.steps, f.seconds}}
	explanation, preview := ui.Paragraph("", ui.Small), ui.Paragraph("", ui.Small)
	for _, field := range dialog.Fields {
		field.OnChanged = func(string) { preview.SetText(f.preview()); dialog.Refit() }
	}
	f.subject.OnChanged = func(string) {
		explanation.SetText(f.chosen().Explanation())
		from, to := f.chosen().DefaultRange()
		f.from.SetValue(from)
		f.to.SetValue(to)
		preview.SetText(f.preview())
		dialog.Refit()
	}
	f.subject.SetSelectedIndex(max(0, slices.Index(f.subject.Options, before.subject)))
	if f.subject.Selected == before.subject && before.from != "" {
		f.from.SetValue(before.from)
		f.to.SetValue(before.to)
	}
	dialog.Body = ui.Column(8,
		ui.Paragraph("Plans the network for each value in a range, and plots the cost. The project stays as it is.", ui.Quiet),
		ui.Labelled("Vary", ui.Framed(f.subject)), ui.Labelled("", explanation), ui.Labelled("From", f.from), ui.Labelled("To", f.to),
		ui.Labelled("Steps", f.steps), ui.Labelled("Seconds for each", f.seconds), ui.Labelled("", preview))
	var asked request
	dialog.Answers = []ui.Answer{{
		Text: "Sweep", Check: func() (err error) { asked, err = f.read(); return err },
		Then: func() {
			start(asked, answers{f.subject.Selected, f.from.Text, f.to.Text, f.steps.Text, f.seconds.Text})
		},
	}}
	dialog.Show(canvas)
}

func (f *form) chosen() sweep.Subject {
	if at := f.subject.SelectedIndex(); at > 0 {
		return sweep.Price(f.network, at-1)
	}
	return sweep.Traffic(f.network)
}

func (f *form) read() (request, error) {
	const day = 24 * 60 * 60
	asked := request{subject: f.chosen()}
	from, err := asked.subject.Read(f.from.Text)
	if err != nil {
		return asked, fmt.Errorf("in From, %w", err)
	}
	to, err := asked.subject.Read(f.to.Text)
	if err != nil {
		return asked, fmt.Errorf("in To, %w", err)
	}
	steps, err := f.steps.Count("The number of steps")
	if err != nil {
		return asked, err
	}
	seconds, err := f.seconds.Positive("The time for each step")
	if err != nil {
		return asked, err
	}
	asked.time = time.Duration(min(seconds, day) * float64(time.Second))
	asked.values, err = sweep.Range(from, to, steps)
	return asked, err
}

// preview shows how the fields are understood.
func (f *form) preview() string {
	asked, err := f.read()
	if err != nil {
		return "Give numbers, or percentages of the value now."
	}
	values := asked.values
	text := wording.Number(values[0]) + ", "
	if len(values) > 2 {
		text += wording.Number(values[1]) + " … "
	}
	return text + wording.Number(values[len(values)-1]) + ", in about " + wording.Number(math.Ceil(asked.time.Seconds()*float64(len(values)))) + " s."
}
