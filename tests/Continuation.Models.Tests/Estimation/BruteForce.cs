using MathNet.Numerics;

namespace Continuation.Models.Tests.Estimation;

/// <summary>
/// Maxima by a dense search over the endpoint, sharing nothing with the library. Given the endpoint, the log of the
/// distance from it is log-gamma with a spread |κ|, whose location has a closed form.
/// </summary>
internal static class BruteForce
{
    /// <summary>The log-likelihoods at the local maxima with λκ &lt; 1, for λ as a function of κ.</summary>
    public static List<double> Maxima(double[] x, Func<double, double> lambdaOf, double gridStep = 0.1)
    {
        // The position u puts a lower endpoint (u > 0) or an upper one at range/(e^|u| − 1) from the sample.
        double[] grid =
        [
            .. Enumerable.Range(-(int)(16 / gridStep), 2 * (int)(16 / gridStep)).Select(i => (i + 0.5) * gridStep),
        ];
        double[] values = [.. grid.Select(u => Profile(x, u, lambdaOf).Value)];
        List<double> maxima = [];
        for (int i = 1; i < grid.Length - 1; i++)
        {
            if (values[i] <= values[i - 1] || values[i] <= values[i + 1])
                continue;
            (double value, double kappa) = Profile(
                x,
                Golden(u => Profile(x, u, lambdaOf).Value, grid[i - 1], grid[i + 1]),
                lambdaOf
            );
            if (kappa * lambdaOf(kappa) < 1)
                maxima.Add(value);
        }

        return maxima;
    }

    /// <summary>The log-likelihood at an endpoint, maximised over location and κ.</summary>
    public static (double Value, double Kappa) Profile(double[] x, double position, Func<double, double> lambdaOf)
    {
        double low = x.Min(),
            high = x.Max(),
            gap = (high - low) / (Math.Exp(Math.Abs(position)) - 1);
        double[] y = [.. x.Select(v => Math.Log(gap + (position > 0 ? v - low : high - v)))];
        double sum = y.Sum(),
            mean = sum / y.Length,
            spread = Math.Sqrt(y.Average(v => (v - mean) * (v - mean))),
            side = Math.Sign(position);
        double At(double logSize)
        {
            double size = Math.Exp(logSize),
                lambda = lambdaOf(side * size),
                b = 1 / (lambda * lambda),
                rate = side * lambda / size;
            if (lambda == 0)
                return -sum - (y.Length * (logSize + Constants.LogSqrt2Pi + (0.5 * spread * spread / (size * size))));
            double top = rate * ((rate > 0 ? y.Max() : y.Min()) - mean),
                total = 0;
            foreach (double v in y)
                total += Math.Exp((rate * (v - mean)) - top);
            double constant =
                b > 1e3
                    ? Constants.LogSqrt2Pi + (1 / (12 * b))
                    : SpecialFunctions.GammaLn(b) - ((b - 0.5) * Math.Log(b)) + b;
            return -sum - (y.Length * (logSize + constant + (b * (top + Math.Log(total / y.Length)))));
        }

        double best = lambdaOf(1) == 0 ? Math.Log(spread) : Golden(At, Math.Log(spread) - 5, Math.Log(spread) + 2);
        return (At(best), side * Math.Exp(best));
    }

    public static double Golden(Func<double, double> f, double low, double high)
    {
        const double Share = 0.3819660112501051;
        double a = low + (Share * (high - low)),
            b = high - (Share * (high - low)),
            fa = f(a),
            fb = f(b);
        while (high - low > 1e-6)
        {
            if (fa > fb)
            {
                (high, b, fb, a) = (b, a, fa, low + (Share * (b - low)));
                fa = f(a);
            }
            else
            {
                (low, a, fa, b) = (a, b, fb, high - (Share * (high - a)));
                fb = f(b);
            }
        }

        return (low + high) / 2;
    }
}
