using Continuation.Likelihood;

namespace Studies;

/// <summary>
/// The baseline of Komori and Hirose's Table V. It steps λ outward from ±0.05 and solves for Munro and Wixley's μ and σ
/// by undamped Newton steps from the last solution, until an iterate leaves the domain or does not settle.
/// </summary>
public static class NewtonProfile
{
    private const double Step = 0.05;
    private const int Steps = 120;
    private const int Iterations = 50;

    public static bool FindsMaximum(Sample sample)
    {
        double[] x = sample.Exact.Values.ToArray();
        double[] profile = [.. Side(x, -1).Reverse(), .. Side(x, 1)];
        return Enumerable
            .Range(1, Math.Max(profile.Length - 2, 0))
            .Any(i => profile[i] >= profile[i - 1] && profile[i] > profile[i + 1]);
    }

    private static IEnumerable<double> Side(double[] x, int sign)
    {
        double mu = x.Average(),
            sigma = Math.Sqrt(x.Average(value => (value - mu) * (value - mu)));
        for (int i = 1; i <= Steps && Solve(x, sign * i * Step, ref mu, ref sigma) is { } logLikelihood; i++)
            yield return logLikelihood;
    }

    // Each value adds −log y − (log(y/σ))²/(2λ²) to the log-likelihood, where y = σ + λ(x − μ).
    private static double? Solve(double[] x, double lambda, ref double mu, ref double sigma)
    {
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            double value = 0,
                m = 0,
                s = 0,
                mm = 0,
                ms = 0,
                ss = 0,
                logSigma = Math.Log(sigma);
            foreach (double observed in x)
            {
                double y = sigma + (lambda * (observed - mu));
                if (!(y > 0 && sigma > 0))
                    return null;
                double log = Math.Log(y),
                    w = (log - logSigma) / (lambda * lambda),
                    a = 1 / y,
                    b = a - (1 / sigma),
                    c = a * a * (1 + w);
                value -= log + (w * (log - logSigma) / 2);
                (m, s) = (m + (lambda * a * (1 + w)), s - a - (w * b));
                mm += (lambda * lambda * c) - (a * a);
                ms += (a * b / lambda) - (lambda * c);
                ss += c - (b * b / (lambda * lambda)) - (w / (sigma * sigma));
            }

            double determinant = (mm * ss) - (ms * ms);
            (double muStep, double sigmaStep) = (
                ((ms * s) - (ss * m)) / determinant,
                ((ms * m) - (mm * s)) / determinant
            );
            (mu, sigma) = (mu + muStep, sigma + sigmaStep);
            if (Math.Abs(muStep) + Math.Abs(sigmaStep) <= 1e-8 * sigma)
                return value;
        }

        return null;
    }
}
