package jupyter

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"hash"
	"slices"
	"sync"
	"time"
	"unicode/utf8"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
	rememberedCount = 1 << 16 // signatures kept to recognise a replayed message
)

var hashes = map[string]func() hash.Hash{"hmac-sha256": sha256.New, "hmac-sha512": sha512.New}

// Object is a JSON object.
type Object = map[string]any

// request is a message whose signature has been checked.
type request struct {
	route   [][]byte // the frames before the delimiter, which address the reply
	kind    string
	header  json.RawMessage
	content json.RawMessage
}

// codec turns messages into signed frames and back. An empty key turns signing off, as the
// protocol specifies.
type codec struct {
	key     []byte
	hash    func() hash.Hash
	session string

	mutex         sync.Mutex
	recent, older map[string]bool
}

func newCodec(c Connection) *codec {
	return &codec{key: []byte(c.Key), hash: hashes[c.Scheme], session: rand.Text(), recent: map[string]bool{}}
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return []byte{}
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *codec) decode(frames [][]byte) (request, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return request{}, errors.New("it lacks some of its frames")
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return request{}, errors.New("its signature is missing or wrong")
		}
		if c.replayed(string(signature)) {
			return request{}, errors.New("it was received before")
		}
	}
	var header struct {
		Kind string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &header) != nil || header.Kind == "" || !utf8.Valid(parts[0]) || !json.Valid(parts[3]) {
		return request{}, errors.New("its header or content is malformed")
	}
	return request{route: frames[:at], kind: header.Kind, header: parts[0], content: parts[3]}, nil
}

func (c *codec) replayed(signature string) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	seen := c.recent[signature] || c.older[signature]
	if len(c.recent) == rememberedCount {
		c.recent, c.older = map[string]bool{}, c.recent
	}
	c.recent[signature] = true
	return seen
}

func (c *codec) encode(route [][]byte, kind string, parent json.RawMessage, content Object) ([][]byte, error) {
	header, err := json.Marshal(Object{
		"msg_id": rand.Text(), "session": c.session, "username": "kernel", "msg_type": kind,
		"version": protocolVersion, "date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
	})
	if err != nil {
		return nil, err
	}
	body, err := json.Marshal(content)
	if err != nil {
		return nil, err
	}
	if parent == nil {
		parent = []byte("{}")
	}
	parts := [][]byte{header, parent, []byte("{}"), body}
	return slices.Concat(route, [][]byte{[]byte(delimiter), c.sign(parts)}, parts), nil
}
