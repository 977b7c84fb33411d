/* Stands in for the FOCAS library in tests. It keeps the library's rules, and counts every breach of them. */
#include <fcntl.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { WELL, LINK_DOWN, SPIN, ABORT };
enum { OK = 0, LENGTH = 2, NUMBER = 3, ATTRIB = 4, DATA = 5, PATH = 11, ALARM = 15, HANDLE = -8, SOCKET = -16 };
enum { THE_HANDLE = 32769, AREA_R = 5 };
/* A lathe with three axes, whose guard against wrong input keeps wear below 1 mm. */
enum { AXES = 3, TOOLS = 32, TOOL_TYPES = 10, WORK_OFFSETS = 7, MOST_WEAR = 999 };

static struct control {
    volatile int32_t trouble, broken_rules, handles, pmc_writes, wide_fields, process;
    uint8_t relays[1500];
    int32_t tool_offsets[2][TOOLS][TOOL_TYPES], work_offsets[2][WORK_OFFSETS][AXES];
    struct { int32_t mantissa; int16_t decimals, set; } macros[2][600];
} *control;

static int granted, dead, path;
static pthread_t owner;

struct load { int32_t data; int16_t decimals, unit; char name, suffix[3]; };
struct position { int32_t data; int16_t decimals, unit, shown; char name, suffix; };
struct range { int16_t area, type; uint16_t first, last; uint8_t data[]; };
struct tool_offset { int16_t number, type; int32_t data; };
struct work_offset { int16_t number, axis; int32_t data[32]; };

static int16_t breach(int16_t code) {
    control->broken_rules++;
    return code;
}

/* What every call that reaches the control goes through. A handle stays dead once its link was lost. */
static int16_t exchange(uint16_t handle) {
    if (!granted || handle != THE_HANDLE || !pthread_equal(owner, pthread_self())) return breach(HANDLE);
    while (control->trouble == SPIN) continue;
    if (control->trouble == ABORT) { fputs("double free\n", stderr); abort(); }
    dead |= control->trouble == LINK_DOWN;
    return dead ? SOCKET : OK;
}

#define EXCHANGE do { int16_t code = exchange(handle); if (code) return code; } while (0)

int16_t cnc_startupprocess(int32_t level, const char *log) {
    control = mmap(NULL, sizeof *control, PROT_READ | PROT_WRITE, MAP_SHARED, open(CONTROL_FILE, O_RDWR), 0);
    control->process = getpid();
    puts("a library may print");
    fflush(stdout);
    return OK;
}

int16_t cnc_exitprocess(void) { return OK; }

/* Like the real one on a half-open link, it grants a handle without asking the control. */
int16_t cnc_allclibhndl3(const char *host, uint16_t port, int32_t timeout, uint16_t *handle) {
    if (!control) abort();
    if (granted || timeout == 0 || port != 8193 || strcmp(host, "127.0.0.1")) return breach(SOCKET);
    granted = 1;
    owner = pthread_self();
    control->handles++;
    *handle = THE_HANDLE;
    return OK;
}

int16_t cnc_freelibhndl(uint16_t handle) {
    if (!granted || handle != THE_HANDLE || !pthread_equal(owner, pthread_self())) return breach(HANDLE);
    granted = 0;
    control->handles--;
    return OK;
}

int16_t cnc_sysinfo(uint16_t handle, char *system) {
    memcpy(system + 4, "31 MG41104.003", 14);
    return OK;
}

int16_t cnc_setpath(uint16_t handle, int16_t number) {
    EXCHANGE;
    if (number < 1 || number > 2) return PATH;
    path = number - 1;
    return OK;
}

int16_t cnc_statinfo(uint16_t handle, int16_t *status) {
    EXCHANGE;
    int16_t now[9] = {0, 0, 1, 3, 1, 0, path ? 1 : 2, 0, 0};
    memcpy(status, now, sizeof now);
    return OK;
}

int16_t cnc_acts(uint16_t handle, int32_t *speed) {
    EXCHANGE;
    speed[control->wide_fields ? 2 : 1] = path ? 450 : 12000;
    return OK;
}

int16_t cnc_actf(uint16_t handle, int32_t *feed) {
    EXCHANGE;
    feed[1] = 2500;
    return OK;
}

/* 59.06 inches a minute on the first path, and 0.2 mm a revolution at 450 rpm on the second. */
int16_t cnc_rdspeed(uint16_t handle, int16_t kind, struct position *speeds) {
    EXCHANGE;
    if (kind != -1) return breach(ATTRIB);
    speeds[0] = path ? (struct position){200, 3, 3, 1, 'F', 0} : (struct position){5906, 2, 1, 1, 'F', 0};
    speeds[1] = (struct position){path ? 450 : 12000, 0, 2, 1, 'S', 0};
    return OK;
}

int16_t cnc_rdposition(uint16_t handle, int16_t kind, int16_t *count, struct position (*axes)[4]) {
    EXCHANGE;
    if (*count < 3 || kind != 1) return breach(LENGTH);
    axes[0][1] = (struct position){-123456, 3, 0, 1, 'X', 0};
    axes[1][1] = (struct position){20000, 4, 1, 1, 'Y', '2'};
    axes[2][1] = (struct position){-45000, 3, 2, 1, 'B', ' '};
    *count = 3;
    return OK;
}

int16_t cnc_rdsvmeter(uint16_t handle, int16_t *count, struct load *axes) {
    EXCHANGE;
    if (*count < 2) return breach(LENGTH);
    axes[0] = (struct load){12, 0, 0, 'X', {0}};
    axes[1] = (struct load){345, 1, 0, 'Z', {0}};
    *count = 2;
    return OK;
}

int16_t cnc_rdspmeter(uint16_t handle, int16_t kind, int16_t *count, struct load (*spindles)[2]) {
    EXCHANGE;
    if (*count < 2 || kind != 0) return breach(LENGTH);
    spindles[0][0] = (struct load){61, 0, 0, 'S', {'1'}};
    spindles[1][0] = (struct load){7, 0, 0, 'S', {'2'}};
    *count = 2;
    return OK;
}

int16_t cnc_diagnoss(uint16_t handle, int16_t number, int16_t axis, int16_t length, uint8_t *answer) {
    EXCHANGE;
    int32_t watts = -1500;
    int16_t growth = -7;
    if (number != 308 && number != 309 && number != 705 && number != 4902) return NUMBER;
    if (axis < 1) return ATTRIB;
    if (length < (number == 4902 ? 8 : number == 705 ? 6 : 5)) return LENGTH;
    if (number == 4902) memcpy(answer + 4, &watts, 4);
    else if (number == 705) memcpy(answer + 4, &growth, 2);
    else answer[4] = number == 308 ? 130 + axis : 0;
    return OK;
}

int16_t cnc_rdmacro(uint16_t handle, int16_t number, int16_t length, uint8_t *answer) {
    EXCHANGE;
    int16_t empty = -1;
    if (length != 10) return breach(LENGTH);
    if (number >= 600) return NUMBER;
    memcpy(answer + 4, &control->macros[path][number], 6);
    if (!control->macros[path][number].set) memcpy(answer + 8, &empty, 2);
    return OK;
}

int16_t cnc_wrmacro(uint16_t handle, int16_t number, int16_t length, int32_t mantissa, int16_t decimals) {
    EXCHANGE;
    if (length != 10 || abs(mantissa) > 999999999) return breach(LENGTH);
    if (number >= 600) return NUMBER;
    control->macros[path][number].mantissa = mantissa;
    control->macros[path][number].decimals = decimals;
    control->macros[path][number].set = 1;
    return OK;
}

static int16_t check_tool(int16_t number, int16_t type, int16_t length) {
    if (length != 8) return breach(LENGTH);
    if (number < 1 || number > TOOLS) return NUMBER;
    return type < 0 || type >= TOOL_TYPES ? ATTRIB : OK;
}

int16_t cnc_rdtofs(uint16_t handle, int16_t number, int16_t type, int16_t length, struct tool_offset *offset) {
    EXCHANGE;
    int16_t code = check_tool(number, type, length);
    if (!code) *offset = (struct tool_offset){number, type, control->tool_offsets[path][number - 1][type]};
    return code;
}

int16_t cnc_wrtofs(uint16_t handle, int16_t number, int16_t type, int16_t length, int32_t data) {
    EXCHANGE;
    int16_t code = check_tool(number, type, length);
    if (code) return code;
    if (labs(data) > 999999999) return breach(DATA);
    if (type % 2 == 0 && labs(data) > MOST_WEAR) return ALARM;
    control->tool_offsets[path][number - 1][type] = data;
    return OK;
}

/* Only the form for one axis. The form for all would also write axes that were not given to Driftless. */
static int16_t check_work(int16_t number, int16_t axis, int16_t length) {
    if (axis == -1 || length != 4 + 4) return breach(LENGTH);
    if (number < 0 || number >= WORK_OFFSETS) return NUMBER;
    return axis < 1 || axis > AXES ? ATTRIB : OK;
}

int16_t cnc_rdzofs(uint16_t handle, int16_t number, int16_t axis, int16_t length, struct work_offset *offset) {
    EXCHANGE;
    int16_t code = check_work(number, axis, length);
    if (code) return code;
    offset->number = number;
    offset->axis = axis;
    offset->data[0] = control->work_offsets[path][number][axis - 1];
    return OK;
}

int16_t cnc_wrzofs(uint16_t handle, int16_t length, struct work_offset *offset) {
    EXCHANGE;
    int16_t code = check_work(offset->number, offset->axis, length);
    if (code) return code;
    if (labs(offset->data[0]) > 999999999) return breach(DATA);
    control->work_offsets[path][offset->number][offset->axis - 1] = offset->data[0];
    return OK;
}

static int16_t check_range(int16_t area, int16_t type, uint16_t first, uint16_t last, uint16_t length) {
    int bytes = last - first + 1;
    if (type < 0 || type > 2 || bytes < 1 || bytes % (1 << type) || length != 8 + bytes) return breach(LENGTH);
    return area != AREA_R || last >= sizeof control->relays ? NUMBER : OK;
}

int16_t pmc_rdpmcrng(uint16_t handle, int16_t area, int16_t type, uint16_t first, uint16_t last, uint16_t length, struct range *range) {
    EXCHANGE;
    int16_t code = check_range(area, type, first, last, length);
    if (!code) memcpy(range->data, control->relays + first, length - 8);
    return code;
}

int16_t pmc_wrpmcrng(uint16_t handle, uint16_t length, struct range *range) {
    EXCHANGE;
    int16_t code = check_range(range->area, range->type, range->first, range->last, length);
    if (!code) memcpy(control->relays + range->first, range->data, length - 8);
    control->pmc_writes++;
    return code;
}
