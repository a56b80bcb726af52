package wording

import (
	"slices"
	"strings"

	"trunkline/model"
)

// Protection says what it costs to survive failures, or returns "" if that is not known.
// It follows a label such as "Protection". The plan that it compares with comes from a shorter search.
func Protection(plan *model.Plan) string {
	without := plan.CostWithoutProtection
	if !without.Filled {
		return ""
	}
	other := Money(without.Value) + " of the best plan found without it"
	added := plan.TotalCost - without.Value
	if added < halfCent {
		return "adds nothing to the " + other
	}
	return "adds about " + difference(added, without.Value) + " to the " + other
}

// Sharing says what shared backups save on 1+1, or returns "" if that is not known.
// It follows a label such as "Sharing". The plan that it compares with comes from a shorter search.
func Sharing(plan *model.Plan) string {
	dedicated := plan.CostWithDedicatedBackups
	if !dedicated.Filled {
		return ""
	}
	other := Money(dedicated.Value) + " of the best 1+1 plan found"
	saved := dedicated.Value - plan.TotalCost
	if saved < halfCent {
		return "saves nothing on the " + other
	}
	return "saves about " + difference(saved, dedicated.Value) + " on the " + other
}

// halfCent is the least amount that [Money] shows.
const halfCent = 0.005

// difference returns "1,200.00 (12.0%)".
func difference(amount, base float64) string {
	if base <= 0 {
		return Money(amount)
	}
	return Money(amount) + " (" + Percent(amount/base) + ")"
}

// Failure names what fails: "link A-B", "site Oslo" or "risk group Duct 7".
func Failure(kind model.FailureKind, name string) string { return string(kind) + " " + name }

// WorstFailure names the failure that brings a link or site its peak load, or returns "" if none raises its load.
func WorstFailure(usage *model.Usage) string {
	if usage.WorstFailure == nil {
		return ""
	}
	return Failure(usage.WorstFailure.Kind, usage.WorstFailure.Name)
}

// SizedBy says what decides the capacity of a link or site: "failure of link A-B", or "normal load".
func SizedBy(usage *model.Usage) string {
	if usage.WorstFailure == nil || !usage.WorstFailure.Sizes {
		return "normal load"
	}
	return "failure of " + WorstFailure(usage)
}

// WorstCut names the link or risk group whose failure loses the most, or returns "" if none carries traffic.
// failures are as [model.Instance.Failures] lists them.
func WorstCut(failures []model.Failure, unit string) string {
	at := slices.IndexFunc(failures, func(f model.Failure) bool { return f.Kind != model.SiteFailure && f.Lost+f.Switched > 0 })
	switch {
	case at < 0:
		return ""
	case failures[at].Lost == 0:
		return "no link or risk group loses any traffic by failing"
	default:
		return Failure(failures[at].Kind, failures[at].Name) + " loses " + Number(failures[at].Lost) + " " + unit
	}
}

// PeakUtilization returns "95.0% on link A-B, when link B-C fails" for the fullest link or site of any year.
// It returns "" unless some failure raises a load where capacity is limited.
func PeakUtilization(plan *model.Plan) string {
	var fullest *model.Usage
	where, raised := "", false
	consider := func(usages []model.Usage, preposition string, year int) {
		for i := range usages {
			usage := usages[i].In(year)
			raised = raised || usage.WorstFailure != nil && usage.Capacity.Filled
			if fullest == nil || usage.PeakUtilization().Value > fullest.PeakUtilization().Value {
				fullest, where = &usage, preposition+usage.Name+InYear(plan, year)
			}
		}
	}
	for year := 1; year <= max(1, plan.Years); year++ {
		consider(plan.Links, " on link ", year)
		consider(plan.Sites, " at site ", year)
	}
	switch {
	case !raised:
		return ""
	case fullest.WorstFailure == nil:
		return Percent(fullest.PeakUtilization().Value) + where + ", with nothing failed"
	default:
		return Percent(fullest.PeakUtilization().Value) + where + ", when " + WorstFailure(fullest) + " fails"
	}
}

// SizedByFailures returns "12 links and 3 sites" for those whose capacity a failure decides, or "" if there are none.
func SizedByFailures(plan *model.Plan) string {
	var parts []string
	count := func(usages []model.Usage, noun string) {
		sized := 0
		for i := range usages {
			if worst := usages[i].WorstFailure; worst != nil && worst.Sizes && usages[i].Capacity.Filled {
				sized++
			}
		}
		if sized > 0 {
			parts = append(parts, Count(sized, noun))
		}
	}
	count(plan.Links, "link")
	count(plan.Sites, "site")
	return strings.Join(parts, " and ")
}
