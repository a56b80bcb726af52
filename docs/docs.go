// Package docs embeds the manual, so that Help works offline.
package docs

import "embed"

// Pages holds the manual's Markdown pages, and their pictures under images/.
//
//go:embed *.md images/*.png
var Pages embed.FS
