package jupyter

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func keyed(key string) *codec { return newCodec(Connection{Key: key, Scheme: "hmac-sha256"}) }

func TestSignatureIsHMACOfTheJoinedParts(t *testing.T) {
	const rfc4231Case2 = "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
	if got := keyed("Jefe").sign(bytes.SplitAfter([]byte("what do ya want for nothing?"), []byte("a"))); string(got) != rfc4231Case2 {
		t.Errorf("got %s", got)
	}
}

func TestOnlyAnIntactNewMessageIsAccepted(t *testing.T) {
	frames, err := keyed("key").encode([][]byte{[]byte("peer")}, "execute_request", nil, Object{"code": "1"})
	if err != nil {
		t.Fatal(err)
	}
	receiver := keyed("key")
	for i := 1; i < len(frames); i++ {
		for _, replacement := range [][]byte{{}, append(slices.Clone(frames[i]), ' ')} {
			changed := slices.Clone(frames)
			changed[i] = replacement
			if _, err := receiver.decode(changed); err == nil {
				t.Errorf("accepted %q as frame %d", replacement, i)
			}
		}
	}
	if _, err := keyed("other").decode(frames); err == nil {
		t.Error("accepted another key")
	}
	if r, err := receiver.decode(frames); err != nil || r.kind != "execute_request" || string(r.route[0]) != "peer" {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err := receiver.decode(frames); err == nil {
		t.Error("accepted a replay")
	}
}

const connectionFile = `{"ip": "127.0.0.1", "shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`

func TestBadConnectionFilesAreRefused(t *testing.T) {
	for ending, cause := range map[string]string{
		"": "not a Jupyter connection file", `, "hb_port": 0}`: "ports", `, "transport": "udp"}`: "udp",
		`, "signature_scheme": "hmac-md5"}`: "hmac-md5", `, "curve_secretkey": "k"}`: "CurveZMQ",
	} {
		if _, err := ParseConnection([]byte(connectionFile + ending)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gave %v", ending, err)
		}
	}
}

func FuzzUnsignedFramesAreDropped(f *testing.F) {
	f.Add([]byte("peer\n<IDS|MSG>\n\n{\"msg_type\":\"a\"}\n{}\n{}\n{}"))
	f.Add([]byte("<IDS|MSG>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if r, err := keyed("key").decode(bytes.Split(data, []byte("\n"))); err == nil {
			t.Fatalf("accepted %+v", r)
		}
	})
}

func FuzzSignedRequests(f *testing.F) {
	f.Add([]byte(`{"msg_type":"complete_request"}`), []byte(`{"code":"é𝛼.x","cursor_pos":2}`))
	f.Add([]byte(`{"msg_type":"history_request"}`), []byte(`{"hist_access_type":"tail","n":-9223372036854775808}`))
	f.Add([]byte("{\"msg_type\":\"\xff\"}"), []byte(`{}`))
	f.Add([]byte(`null`), []byte(`{"cursor_pos":1e99}`))
	f.Fuzz(func(t *testing.T, header, content []byte) {
		c := keyed("key")
		parts := [][]byte{header, []byte("{}"), []byte("{}"), content}
		r, err := c.decode(append([][]byte{[]byte(delimiter), c.sign(parts)}, parts...))
		if err != nil {
			return
		}
		a, failure := parseArguments(r)
		if failure == nil && !utf8.ValidString(a.Code[:a.Cursor]) {
			t.Fatalf("the cursor %d splits a character of %q", a.Cursor, a.Code)
		}
		history := (&Server{history: []string{"a", "b"}}).tail(a)
		reply, err := c.encode(r.route, replyKind(r.kind), r.header, Object{"history": history})
		if err != nil || slices.ContainsFunc(reply[2:], func(part []byte) bool { return !json.Valid(part) || !utf8.Valid(part) }) {
			t.Fatalf("the reply %q cannot be read (%v)", reply, err)
		}
	})
}
