/* The new-law study for this one law, F = (1 - exp(-lambda t))^alpha, by Newton's method in (ln alpha, ln lambda).
 * Each distance is a function of g = ln F and starts from the likelihood's peak. No search looks for a second optimum.
 * Build: gcc -O3 -march=native -ffast-math new_law.c -lm -o new_law
 * Usage: new_law REPLICATIONS */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 50, ROOM = 52 };
enum { MLE, LEAST_SQUARES, WEIGHTED, CRAMER, ANDERSON, SPACINGS, METHODS };

typedef struct { double a, b, aa, ab, bb; } Derivatives;

static double times[ROOM], u[ROOM], g[ROOM], slope[ROOM], bend[ROOM], cdf[ROOM], first[ROOM], second[ROOM];
static double goal[METHODS][N], weight[METHODS][N];

static Derivatives of_likelihood(double alpha) {
  double su = 0, sg = 0, ss = 0, sb = 0, share = 1 - 1 / alpha;
  for (int i = 0; i < N; i++) su += u[i], sg += g[i], ss += slope[i], sb += bend[i];
  return (Derivatives){-N - sg, su - N - share * ss, -sg, -ss, su - share * sb};
}

/* Sets the terms' derivatives in g, and returns the part of the Hessian that joins neighbours. */
static Derivatives of_spacings(void) {
  double level[N + 2] = {0}, by_a[N + 2] = {0}, by_b[N + 2] = {0}, inverse[N + 1], aa = 0, ab = 0, bb = 0;
  for (int i = 0; i < N; i++) level[i + 1] = cdf[i], by_a[i + 1] = cdf[i] * g[i], by_b[i + 1] = cdf[i] * slope[i];
  level[N + 1] = 1;
  for (int i = 0; i <= N; i++) {
    inverse[i] = 1 / (level[i + 1] - level[i]);
    double a = (by_a[i + 1] - by_a[i]) * inverse[i], b = (by_b[i + 1] - by_b[i]) * inverse[i];
    aa += a * a, ab += a * b, bb += b * b;
  }
  for (int i = 0; i < N; i++) first[i] = second[i] = cdf[i] * (inverse[i + 1] - inverse[i]);
  return (Derivatives){0, 0, aa, ab, bb};
}

static Derivatives derivatives(int method, double alpha, double lambda) {
  for (int i = 0; i < ROOM; i++) {
    u[i] = lambda * times[i];
    double tail = exp(-u[i]), w = u[i] * tail / (1 - tail);
    g[i] = alpha * log(1 - tail), slope[i] = alpha * w, bend[i] = slope[i] * (1 - u[i] - w);
  }
  if (method == MLE) return of_likelihood(alpha);
  for (int i = 0; i < ROOM; i++) cdf[i] = exp(g[i]);
  Derivatives d = {0};
  if (method == SPACINGS) {
    d = of_spacings();
  } else if (method == ANDERSON) {
    for (int i = 0; i < N; i++) {
      double odds = cdf[i] / (1 - cdf[i]), upper = (2 * N - 1 - 2 * i) * odds;
      first[i] = upper - (2 * i + 1), second[i] = upper * (1 + odds);
    }
  } else {
    for (int i = 0; i < N; i++) {
      first[i] = weight[method][i] * cdf[i] * (cdf[i] - goal[method][i]);
      second[i] = first[i] + weight[method][i] * cdf[i] * cdf[i];
    }
  }
  double a = 0, b = 0, aa = 0, ab = 0, bb = 0;
  for (int i = 0; i < N; i++) {
    a += first[i] * g[i], b += first[i] * slope[i];
    aa += second[i] * g[i] * g[i], ab += second[i] * g[i] * slope[i];
    bb += second[i] * slope[i] * slope[i] + first[i] * bend[i];
  }
  return (Derivatives){a, b, d.aa + a + aa, d.ab + b + ab, d.bb + bb};
}

static void minimise(int method, double *a, double *b) {
  double length = 1;
  for (int step = 0; step < 50 && length > 1e-3; step++) {
    Derivatives d = derivatives(method, exp(*a), exp(*b));
    double ridge = fmax(0, sqrt((d.aa - d.bb) * (d.aa - d.bb) + 4 * d.ab * d.ab) - d.aa - d.bb);
    double aa = d.aa + ridge, bb = d.bb + ridge, determinant = aa * bb - d.ab * d.ab;
    double move_a = (d.ab * d.b - bb * d.a) / determinant, move_b = (d.ab * d.a - aa * d.b) / determinant;
    length = fmax(fabs(move_a), fabs(move_b));
    *a += move_a / fmax(1, 2 * length), *b += move_b / fmax(1, 2 * length);
  }
}

/* Ordered uniforms are the running sums of exponentials over their total. */
static void draw(void) {
  static unsigned long long state = 88172645463325252u;
  double gaps[ROOM], total = 0;
  for (int i = 0; i < ROOM; i++) {
    state ^= state << 13, state ^= state >> 7, state ^= state << 17;
    gaps[i] = ((long long)(state >> 12) + 0.5) * 0x1p-52;
  }
  for (int i = 0; i < ROOM; i++) gaps[i] = -log(gaps[i]);
  for (int i = 0; i <= N; i++) times[i] = total += gaps[i];
  times[N] = times[N + 1] = times[0];
  for (int i = 0; i < ROOM; i++) times[i] = -2 * log(1 - sqrt(times[i] / total));
}

int main(int argc, char **argv) {
  long replications = argc > 1 ? atol(argv[1]) : 100000;
  for (int i = 0; i < N; i++) {
    goal[LEAST_SQUARES][i] = goal[WEIGHTED][i] = (i + 1.0) / (N + 1), goal[CRAMER][i] = (i + 0.5) / N;
    weight[LEAST_SQUARES][i] = weight[CRAMER][i] = 1, weight[WEIGHTED][i] = 1.0 / ((i + 1) * (N - i));
  }
  double errors[METHODS] = {0};
  clock_t started = clock();
  for (long replicate = 0; replicate < replications; replicate++) {
    draw();
    double mean = 0, square = 0;
    for (int i = 0; i < N; i++) mean += times[i] / N, square += times[i] * times[i] / N;
    double peak_a = 1.15 * log(mean * mean / (square - mean * mean)), peak_b = log((log(exp(peak_a) + 0.5) + 0.59) / mean);
    minimise(MLE, &peak_a, &peak_b);
    for (int method = MLE; method < METHODS; method++) {
      double a = peak_a, b = peak_b;
      if (method != MLE) minimise(method, &a, &b);
      errors[method] += exp(a) - 2;
    }
  }
  printf("{\"per_second\": %.1f, \"biases\": [", replications * (double)CLOCKS_PER_SEC / (clock() - started));
  for (int method = MLE; method < METHODS; method++) printf("%s%.6f", method ? ", " : "", errors[method] / replications);
  puts("]}");
}
