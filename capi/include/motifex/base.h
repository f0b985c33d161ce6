/* Part of motifex.h: handles, tasks and results. */

/* A handle is never 0 and never reused, so a stale one is an error and not a crash. */
typedef uint64_t mx_handle;
typedef mx_handle mx_task;
typedef mx_handle mx_result;

typedef int32_t mx_status;
#define MX_OK 0
#define MX_ERROR_INPUT 1     /* an argument makes no sense */
#define MX_ERROR_LIMIT 2     /* the input is past a limit of size or memory */
#define MX_ERROR_OVERFLOW 3  /* a count does not fit in an int64_t */
#define MX_ERROR_CANCELLED 4 /* mx_task_cancel was called */
#define MX_ERROR_INTERNAL 5  /* a fault in motifex: please report it */

/* Releases a handle of any kind. Unknown handles, and 0, are ignored. */
void mx_free(mx_handle handle);

/* Returns a task whose calls use at most `threads` threads; 0 means every core. */
mx_task mx_task_new(int32_t threads);

/* Stops the task's running call, and fails its later ones. Safe from any thread. */
void mx_task_cancel(mx_task task);

/* Reads the units of work finished and announced so far. Safe from any thread. */
void mx_task_progress(mx_task task, int64_t *done, int64_t *total);

/* Copies the task's last error message, as snprintf would: at most `size` bytes, NUL included.
 * Returns the full length. */
int64_t mx_task_error(mx_task task, char *buffer, int64_t size);

/* Element types of result arrays. */
#define MX_UINT8 1
#define MX_INT32 2
#define MX_INT64 3
#define MX_UINT64 4
#define MX_FLOAT64 5
#define MX_TEXT 6 /* UTF-8 strings, each followed by a NUL */

typedef struct {
    char name[32];
    int32_t type;     /* one of the element types above */
    int32_t ndim;     /* 0 for a single value */
    int64_t shape[4]; /* the first ndim entries count */
    int64_t bytes;
} mx_array_info;

/* Describes the index-th array of a result. Fails past the last one. */
mx_status mx_result_info(mx_result result, int32_t index, mx_array_info *info);

/* Returns the size in bytes of the named array, or -1 if there is none. */
int64_t mx_result_bytes(mx_result result, const char *name);

/* Copies the named array into `buffer`. Fails unless `bytes` is exactly its size. */
mx_status mx_result_copy(mx_result result, const char *name, void *buffer, int64_t bytes);
