// Package spelling finds the name that a user probably meant.
package spelling

import "strings"

// Nearest returns the candidate that is fewest typing errors from word, or ""
// if none is close. Letter case is no error, and ties go to the earlier candidate.
func Nearest(word string, candidates []string) string {
	typed := []rune(strings.ToLower(word))
	best, fewest := "", min(3, len(typed)/3)+1
	for _, candidate := range candidates {
		meant := []rune(strings.ToLower(candidate))
		if max(len(meant)-len(typed), len(typed)-len(meant)) >= fewest {
			continue
		}
		if errors := distance(typed, meant); errors < fewest {
			best, fewest = candidate, errors
		}
	}
	return best
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	before, previous, current := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		for j := 1; j <= len(b); j++ {
			substitution := previous[j-1]
			if a[i-1] != b[j-1] {
				substitution++
			}
			current[j] = min(substitution, previous[j]+1, current[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], before[j-2]+1)
			}
		}
		before, previous, current = previous, current, before
	}
	return previous[len(b)]
}
