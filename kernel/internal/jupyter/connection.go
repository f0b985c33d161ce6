// Package jupyter speaks version 5.3 of the Jupyter messaging protocol on behalf of a Kernel.
// It knows nothing of Go cells.
package jupyter

import (
	"encoding/json"
	"fmt"
	"net"
	"strconv"
)

// Connection is the file in which Jupyter tells a kernel where to listen and how to sign.
type Connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	CurveKey  string `json:"curve_secretkey"`
}

// ParseConnection reads the text of a connection file.
func ParseConnection(text []byte) (Connection, error) {
	c := Connection{Transport: "tcp", Scheme: "hmac-sha256"}
	if err := json.Unmarshal(text, &c); err != nil {
		return c, fmt.Errorf("this is not a Jupyter connection file: %w", err)
	}
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return c, fmt.Errorf("the transport is %q; use tcp or ipc", c.Transport)
	case c.IP == "" || min(c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat) <= 0:
		return c, fmt.Errorf("the ip or one of the five ports is missing; let Jupyter start the kernel")
	case hashes[c.Scheme] == nil:
		return c, fmt.Errorf("the signature scheme is %q; use hmac-sha256 or hmac-sha512", c.Scheme)
	case c.CurveKey != "":
		return c, fmt.Errorf("this kernel cannot encrypt with CurveZMQ; turn that off, or use the ipc transport")
	}
	return c, nil
}

func (c Connection) endpoint(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return "tcp://" + net.JoinHostPort(c.IP, strconv.Itoa(port))
}
