package wording

import "trunkline/model"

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
