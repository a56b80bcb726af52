package desktop

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/go-gl/glfw/v3.3/glfw"

	"trunkline/app/desktop/internal/system"
)

// probeScreen opens and closes a hidden OpenGL window, because Fyne ends the
// process when it cannot. It returns the primary monitor.
func probeScreen() (screen system.Screen, err error) {
	usesX := runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	if usesX && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return screen, errors.New("there is no display to open a window on")
	}
	defer func() {
		// GLFW only logs a display that it cannot reach, and panics at the next call.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the display cannot be opened (%v)", cause)
		}
	}()
	if err := glfw.Init(); err != nil {
		return screen, fmt.Errorf("the display cannot be opened (%w)", err)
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
		return screen, errors.Join(errors.New("the window needs OpenGL 2.1, which this graphics driver or remote desktop does not offer"), err)
	}
	window.Destroy()
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, screen.Free.X, screen.Free.Y = monitor.GetWorkarea()
		screen.Millimetres.X, screen.Millimetres.Y = monitor.GetPhysicalSize()
		screen.ContentScale, _ = monitor.GetContentScale()
		if mode := monitor.GetVideoMode(); mode != nil {
			screen.Width = mode.Width
		}
	}
	return screen, nil
}
