package drawing

import (
	"math"
	"strconv"

	"trunkline/app/internal/wording"
	"trunkline/model"
)

// linkTexts returns what a link's label may say, the fullest first.
func (d describer) linkTexts(row int) []string {
	u, labels := d.planned().links[row], d.options.Labels
	unplanned := d.plan == nil || d.outOfDate
	switch {
	case d.options.Metrics:
		return d.metricTexts(row)
	case labels == LengthLabels || unplanned && labels > AutomaticLabels:
		if length := d.lengths[row]; length.Known {
			return []string{lengthText(length.Km, length.Estimated)}
		}
		return nil
	case unplanned || u == nil:
		return nil
	case d.failure != nil:
		return d.failureTexts(row, u)
	case labels == PurchaseLabels && len(u.Items) > 0:
		return []string{MixText(u.Items), ShortMixText(u.Items)}
	case labels == PurchaseLabels && d.today == nil:
		return nil
	case d.options.ColorBy == ByPeakUtilization:
		return d.loadTexts(u.Peak(), u)
	default:
		return d.loadTexts(u.Load, u)
	}
}

// failureTexts returns what a link's label may say in a failure, the fullest first.
func (d describer) failureTexts(row int, u *model.Usage) []string {
	if state := d.failure.State.Links[row]; !state.Down {
		return d.loadTexts(state.Load, u)
	}
	return nil
}

// loadTexts give the share too where that is the question: in a failure, and today.
func (d describer) loadTexts(load float64, u *model.Usage) []string {
	if u.Capacity.Value == 0 {
		return []string{d.trafficText(load), Figure(load)}
	}
	if d.failure == nil && d.today == nil {
		digits := func(value float64) int { return int(math.Floor(math.Log10(max(value, 1e-9)))) + 1 }
		return []string{Figure(rounded(load, max(2-digits(load), 3-digits(u.Capacity.Value)))) + "/" + Figure(u.Capacity.Value)}
	}
	share := wording.Fixed(100*load/u.Capacity.Value, 0) + "%"
	return []string{Figure(load) + " of " + Figure(u.Capacity.Value) + " (" + share + ")", share}
}

// metricTexts returns what a label may say of a link's metric, the fullest first.
func (d describer) metricTexts(link int) []string {
	typed, metric := int(d.network.Links[link].Metric.Value), d.metric(link)
	switch text := strconv.Itoa(metric); {
	case metric == 0:
		return nil
	case typed == 0 && d.marksCandidates():
		return []string{"new " + text, text}
	case typed != 0 && typed != metric:
		return []string{strconv.Itoa(typed) + " › " + text, text}
	default:
		return []string{text}
	}
}

func lengthText(km float64, estimated bool) string {
	if estimated {
		return "~" + Figure(rounded(km, 2-int(math.Floor(math.Log10(max(km, 1e-3)))))) + " km"
	}
	return Figure(km) + " km"
}
