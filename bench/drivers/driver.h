/* What the drivers share. Each prints its times on one line, and then the answers that it timed. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline void require(int condition, const char *message)
{
    if (!condition) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

#define REQUIRE_OK(call) ((call) == PW_OK ? (void)0 : require(0, pw_last_error()))

static inline void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    require(memory != NULL, "out of memory");
    return memory;
}

/* The words of a file, which commas also separate. */
static inline char **read_words(const char *path, size_t *count)
{
    FILE *file = fopen(path, "rb");
    require(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot open the input");
    size_t size = ftell(file);
    char *text = allocate(size + 1, 1), **words = allocate(size / 2 + 1, sizeof *words);
    rewind(file);
    require(fread(text, 1, size, file) == size, "cannot read the input");
    fclose(file);
    *count = 0;
    for (char *word = strtok(text, " ,\n"); word != NULL; word = strtok(NULL, " ,\n"))
        words[(*count)++] = word;
    return words;
}

static inline double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static inline int compare_doubles(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* Repeats `pass` until `seconds` are spent, and prints the median time. */
static inline void print_time(void (*pass)(void), double seconds)
{
    enum { MOST_PASSES = 10001 };
    static double times[MOST_PASSES];
    size_t passes = 0;
    double end = now() + seconds;
    do {
        double start = now();
        pass();
        times[passes++] = now() - start;
    } while (passes < MOST_PASSES && now() < end);
    qsort(times, passes, sizeof *times, compare_doubles);
    printf("%.6g ", (times[(passes - 1) / 2] + times[passes / 2]) / 2);
}

#endif
