package page_test

import (
	"flag"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lilac-logic/lilac"
)

var screenshots = flag.String("screenshots", "", "a `folder` for pictures of the page in each setting")

func pageOf(t *testing.T, path string) string {
	file, err := lilac.Load(t.Context(), path)
	check(t, err)
	proof, err := file.Prove(t.Context(), "", nil)
	check(t, err)
	var html strings.Builder
	check(t, proof.WriteHTML(t.Context(), &html))
	return html.String()
}

func TestLinksLeadWithinThePage(t *testing.T) {
	html := pageOf(t, "testdata/table.lilac")
	links := regexp.MustCompile(`href="([^"]*)"`).FindAllStringSubmatch(html, -1)
	if len(links) == 0 {
		t.Fatal("the page has no links")
	}
	for _, link := range links {
		if id, ok := strings.CutPrefix(link[1], "#"); !ok || strings.Count(html, ` id="`+id+`"`) != 1 {
			t.Errorf("%s does not lead to one place on the page", link[1])
		}
	}
}

func TestChartsAndPictures(t *testing.T) {
	html := pageOf(t, "testdata/table.lilac")
	for _, want := range []string{
		"S depends on 10: randint(1, 6). A depends on 13: flip(1/3). B depends on 14: flip(1/4). C depends on 13: flip(1/3); 14: flip(1/4).",
		`<text class="star"`, "wanted: at most", "<b>21/2</b> = 10.5", `width="57.14%"`, "if independent",
	} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestInChromium(t *testing.T) {
	path := filepath.Join(t.TempDir(), "proof.html")
	check(t, os.WriteFile(path, []byte(pageOf(t, "testdata/table.lilac")), 0o666))
	b, address := startBrowser(t), (&url.URL{Scheme: "file", Path: path}).String()
	b.open(address)
	if n := len(b.find("script, img, i, h2 b")); n > 0 {
		t.Errorf("the user's text made %d elements", n)
	}
	if got := len(b.find("#part-1 .part")); got != 2 {
		t.Errorf("the picture has %d parts, want 2", got)
	}
	byKeyboard(t, b)
	backgrounds := map[string]string{}
	for _, setting := range []struct {
		width          int
		medium, scheme string
	}{{1200, "screen", "light"}, {1200, "screen", "dark"}, {320, "screen", "light"}, {700, "print", "dark"}} {
		b.emulate(setting.width, setting.medium, setting.scheme)
		backgrounds[setting.medium+" "+setting.scheme] = b.style("body", "background-color")
		if width, _ := b.size(); width > float64(setting.width) {
			t.Errorf("%v: the page is %v wide", setting, width)
		}
		for _, text := range []string{"h1", ".known", ".n", ".word", ".label", ".verdict.proved", ".verdict.refuted", ".verdict.unknown"} {
			if ratio := contrast(t, b.style(text, "color"), b.style(".outline .code", "background-color")); ratio < 4.5 {
				t.Errorf("%v: %s has a contrast of %.1f", setting, text, ratio)
			}
		}
		if *screenshots != "" {
			name := fmt.Sprintf("%s-%s-%d.png", setting.medium, setting.scheme, setting.width)
			check(t, os.WriteFile(filepath.Join(*screenshots, name), b.screenshot(), 0o666))
		}
	}
	if backgrounds["screen light"] == backgrounds["screen dark"] || backgrounds["print dark"] != "rgb(255, 255, 255)" {
		t.Errorf("the backgrounds are %v", backgrounds)
	}
	if !slices.Equal(b.requests, []string{address}) || b.complaints != nil {
		t.Errorf("the browser asked for %v, and logged %v", b.requests, b.complaints)
	}
}

// byKeyboard goes to the first step that has a rule, and unfolds it.
func byKeyboard(t *testing.T, b *browser) {
	for tabs := 0; len(b.find("#claim-1-2 > summary:focus-visible")) == 0; tabs++ {
		if b.press("Tab", 9, ""); tabs > 20 {
			t.Fatal("Tab does not reach the second step")
		}
	}
	if b.press("Enter", 13, "\r"); len(b.find(`.step[open] .why a[href="#rule-H-Ret"]`)) == 0 {
		t.Error("Enter does not unfold the step to its rule")
	}
}

// contrast gives the ratio of two colours' luminances, as the Web Content Accessibility Guidelines define it.
func contrast(t *testing.T, a, b string) float64 {
	luminance := func(colour string) (sum float64) {
		var rgb [3]float64
		_, err := fmt.Sscanf(colour, "rgb(%g, %g, %g)", &rgb[0], &rgb[1], &rgb[2])
		check(t, err)
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			if c := rgb[i] / 255; c <= 0.04045 {
				sum += weight * c / 12.92
			} else {
				sum += weight * math.Pow((c+0.055)/1.055, 2.4)
			}
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}
