// Lets libFuzzer drive a .NET process. The two share a coverage map and the input, and take turns over two pipes.
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>
#include <unistd.h>

enum { MAP_SIZE = 1 << 16, MAX_INPUT = 1 << 20 };

__attribute__((used, section("__libfuzzer_extra_counters"))) static uint8_t counters[MAP_SIZE];
static uint8_t *shared;
static int control[2], status[2];

static void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "driver: %s\n", what);
        abort();
    }
}

static void export_number(const char *name, int value) {
    char text[16];
    snprintf(text, sizeof text, "%d", value);
    setenv(name, text, 1);
}

static int32_t await_status(void) {
    int32_t value;
    ssize_t got;

    // libFuzzer's timer interrupts the wait.
    while ((got = read(status[0], &value, sizeof value)) < 0 && errno == EINTR) {
    }

    require(got == sizeof value, "the harness has ended");
    return value;
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    const char *harness = getenv("FUZZ_HARNESS");
    require(harness != NULL, "set FUZZ_HARNESS to the harness's dll");
    int memory = shmget(IPC_PRIVATE, MAP_SIZE + MAX_INPUT, IPC_CREAT | 0600);
    require(memory >= 0 && (shared = shmat(memory, NULL, 0)) != (void *)-1, "no shared memory");

    // Linux keeps it until both processes have gone.
    shmctl(memory, IPC_RMID, NULL);
    require(pipe(control) == 0 && pipe(status) == 0, "no pipes");
    if (fork() == 0) {
        close(control[1]);
        close(status[0]);
        export_number("__LIBFUZZER_SHM_ID", memory);
        export_number("__LIBFUZZER_CONTROL_PIPE_ID", control[0]);
        export_number("__LIBFUZZER_STATUS_PIPE_ID", status[1]);
        execlp("dotnet", "dotnet", harness, (char *)NULL);
        _exit(127);
    }

    close(control[0]);
    close(status[1]);
    await_status();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    int32_t length = size < MAX_INPUT ? (int32_t)size : MAX_INPUT;
    memset(shared, 0, MAP_SIZE);
    memcpy(shared + MAP_SIZE, data, length);
    require(write(control[1], &length, sizeof length) == sizeof length, "the harness has ended");
    int32_t fault = await_status();
    memcpy(counters, shared, MAP_SIZE);
    require(fault == 0, "the target threw");
    return 0;
}
