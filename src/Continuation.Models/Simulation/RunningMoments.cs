namespace Continuation.Models.Simulation;

/// <summary>
/// The means and covariances of a stream of vectors with their Monte Carlo errors, in constant memory.
/// </summary>
internal sealed class RunningMoments(int size)
{
    // Each coordinate is measured in a power of two near its first value, so that fourth powers stay in range.
    private readonly double[] units = new double[size];
    private readonly double[] means = new double[size];
    private readonly double[] shifts = new double[size];

    // The central sums Σab, Σa²b and Σa²b², where a and b are deviations in the row's and the column's coordinate.
    private readonly double[,] second = new double[size, size];
    private readonly double[,] third = new double[size, size];
    private readonly double[,] fourth = new double[size, size];

    public int Count { get; private set; }

    public void Add(ReadOnlySpan<double> values)
    {
        double earlier = Count++;
        MoveMeans(values, earlier);

        // The old deviations fall by the mean's shift, and the new one is `earlier` shifts. Each order needs the old
        // lower ones, so the highest goes first.
        UpdateFourth(earlier);
        UpdateThird(earlier);
        UpdateSecond(earlier);
    }

    public MonteCarloEstimate Mean(int i) =>
        new(means[i] * units[i], Math.Sqrt(second[i, i] / (Count - 1) / Count) * units[i]);

    // Var(s_ab) = (μ₂₂ − μ₁₁²(n − 2)/(n − 1) + μ₂₀μ₀₂/(n − 1))/n.
    public MonteCarloEstimate Covariance(int row, int column)
    {
        int i = Math.Min(row, column);
        int j = Math.Max(row, column);
        double n = Count;
        double product = second[i, j] / n,
            squares = second[i, i] / n * (second[j, j] / n);
        double variance = ((fourth[i, j] / n) + ((squares - (product * product * (n - 2))) / (n - 1))) / n;
        return new(
            second[i, j] / (n - 1) * units[i] * units[j],
            Math.Sqrt(Math.Max(variance, 0)) * units[i] * units[j]
        );
    }

    private void MoveMeans(ReadOnlySpan<double> values, double earlier)
    {
        for (int i = 0; i < size; i++)
        {
            if (earlier == 0)
                units[i] = values[i] == 0 ? 1 : Math.ScaleB(1, Math.ILogB(values[i]));
            shifts[i] = ((values[i] / units[i]) - means[i]) / Count;
            means[i] += shifts[i];
        }
    }

    private void UpdateFourth(double earlier)
    {
        double square = earlier * earlier;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                (double a, double b) = (shifts[i], shifts[j]);
                fourth[i, j] +=
                    (a * b * a * b * (earlier + (square * square)))
                    - (2 * ((b * third[i, j]) + (a * third[j, i])))
                    + ((b * b * second[i, i]) + (a * a * second[j, j]))
                    + (4 * (a * b) * second[i, j]);
            }
        }
    }

    private void UpdateThird(double earlier)
    {
        double square = earlier * earlier;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                (double a, double b) = (shifts[i], shifts[j]);
                third[i, j] += (a * a * b * earlier * (square - 1)) - (b * second[i, i]) - (2 * a * second[i, j]);
            }
        }
    }

    private void UpdateSecond(double earlier)
    {
        double square = earlier * earlier;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                (double a, double b) = (shifts[i], shifts[j]);
                second[i, j] += a * b * (earlier + square);
            }
        }
    }
}
