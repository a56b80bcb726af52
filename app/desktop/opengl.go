package desktop

import (
	"errors"
	"fmt"
	"image"
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// probeScreen opens and closes a hidden OpenGL window, because Fyne ends the
// process when it cannot. It returns the screen's free area in scaled pixels.
func probeScreen() (area image.Point, err error) {
	usesX := runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	if usesX && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return area, errors.New("there is no display to open a window on")
	}
	defer func() {
		// GLFW only logs a display that it cannot reach, and panics at the next call.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the display cannot be opened (%v)", cause)
		}
	}()
	if err := glfw.Init(); err != nil {
		return area, fmt.Errorf("the display cannot be opened (%w)", err)
	}
	defer glfw.Terminate()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	if usesX && (runtime.GOARCH == "arm" || runtime.GOARCH == "arm64") { // where Fyne draws with OpenGL ES
		glfw.WindowHint(glfw.ClientAPI, glfw.OpenGLESAPI)
		glfw.WindowHint(glfw.ContextVersionMinor, 0)
	}
	window, err := glfw.CreateWindow(16, 16, "", nil, nil)
	if err != nil || window == nil {
		return area, errors.Join(errors.New("the window needs OpenGL 2.1, which this graphics driver or remote desktop does not offer"), err)
	}
	window.Destroy()
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, area.X, area.Y = monitor.GetWorkarea()
		if scale, _ := monitor.GetContentScale(); scale > 1 && runtime.GOOS != "darwin" {
			area = image.Pt(int(float32(area.X)/scale), int(float32(area.Y)/scale))
		}
	}
	return area, nil
}
