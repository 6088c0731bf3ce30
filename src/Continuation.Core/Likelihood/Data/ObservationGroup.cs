using Continuation.Numerics;

namespace Continuation.Likelihood;

/// <summary>The observations of one kind in a <see cref="Sample"/>, sorted, with ties collapsed into counts.</summary>
public sealed class ObservationGroup
{
    internal static readonly ObservationGroup Empty = new([], [], [], 0, 0, 0);

    private static double[]? sharedOnes;

    private readonly double[] values;
    private readonly double[] uppers;

    // Null in a large group without ties, which saves half its memory.
    private readonly double[]? counts;
    private readonly int offset;

    internal ObservationGroup(
        double[] values,
        double[] uppers,
        double[]? counts,
        int offset,
        int length,
        double units
    ) =>
        (this.values, this.uppers, this.counts, this.offset, Length, Units) = (
            values,
            uppers,
            counts,
            offset,
            length,
            units
        );

    /// <summary>The number of distinct observations.</summary>
    public int Length { get; }

    /// <summary>The number of units: the sum of <see cref="Counts"/>.</summary>
    public double Units { get; }

    /// <summary>The values or censoring bounds in ascending order; for intervals, their lower ends.</summary>
    public ReadOnlySpan<double> Values => values.AsSpan(offset, Length);

    /// <summary>The upper ends of intervals. For the other kinds, the same as <see cref="Values"/>.</summary>
    public ReadOnlySpan<double> UpperValues => uppers.AsSpan(offset, Length);

    /// <summary>How many units each observation stands for.</summary>
    public ReadOnlySpan<double> Counts => counts is null ? Ones.AsSpan(0, Length) : counts.AsSpan(offset, Length);

    /// <summary>The <see cref="Counts"/>, or nothing if all are 1 and they are not stored.</summary>
    internal ReadOnlySpan<double> StoredCounts => counts is null ? [] : Counts;

    private double[] Ones =>
        field ??= Length <= Sample.RowsInPart ? sharedOnes ??= MakeOnes(Sample.RowsInPart) : MakeOnes(Length);

    /// <summary>Groups counted observations. The list is sorted in place.</summary>
    internal static ObservationGroup OfCounted(List<(double Value, double Upper, double Count)> rows)
    {
        if (rows.Count == 0)
            return Empty;
        rows.Sort();
        double[] values = new double[rows.Count],
            counts = new double[rows.Count];
        double[] uppers = rows[0].Upper == rows[0].Value ? values : new double[rows.Count];
        int length = 0;
        double units = 0;
        foreach ((double value, double upper, double count) in rows)
        {
            units += count;
            if (length > 0 && value == values[length - 1] && upper == uppers[length - 1])
                counts[length - 1] += count;
            else
                (values[length], uppers[length], counts[length++]) = (value + 0.0, upper + 0.0, count);
        }

        return new(values, uppers, counts, 0, length, units);
    }

    internal int CountNotPositive()
    {
        int count = 0;
        while (count < Length && Values[count] <= 0)
            count++;
        return count;
    }

    /// <summary>These bounds, with the upper ends of the first <paramref name="count"/> intervals.</summary>
    internal ObservationGroup WithUpperEnds(ObservationGroup intervals, int count) =>
        count == 0
            ? this
            : OfCounted([
                .. Enumerable.Range(0, Length).Select(i => (Values[i], Values[i], Counts[i])),
                .. Enumerable
                    .Range(0, count)
                    .Select(i => (intervals.UpperValues[i], intervals.UpperValues[i], intervals.Counts[i])),
            ]);

    /// <summary>The rows with positive values, as log(x / reference).</summary>
    internal ObservationGroup ToLogarithms(double reference)
    {
        int skipped = CountNotPositive();
        if (skipped == Length)
            return Empty;
        double[] logs = Logarithms(Values[skipped..], reference);
        double[] upperLogs = uppers == values ? logs : Logarithms(UpperValues[skipped..], reference);
        return skipped == 0 && offset == 0
            ? new(logs, upperLogs, counts, 0, Length, Units)
            : new(logs, upperLogs, Counts[skipped..].ToArray(), 0, logs.Length, Sum(Counts[skipped..]));
    }

    /// <summary>One of several equal runs of the rows.</summary>
    internal ObservationGroup Part(int part, int parts)
    {
        int start = Workers.StartOf(part, parts, Length),
            length = Workers.StartOf(part + 1, parts, Length) - start;
        return new(
            values,
            uppers,
            counts,
            offset + start,
            length,
            Units == Length ? length : Sum(Counts.Slice(start, length))
        );
    }

    private static double[] MakeOnes(int length)
    {
        double[] ones = GC.AllocateUninitializedArray<double>(length);
        Array.Fill(ones, 1);
        return ones;
    }

    private static double Logarithm(double value, double reference)
    {
        double ratio = value / reference;
        return ratio is > 0.5 and < 1.5 ? Special.Log1P((value - reference) / reference)
            : double.IsNormal(ratio) ? Math.Log(ratio)
            : Math.Log(value) - Math.Log(reference);
    }

    private static double[] Logarithms(ReadOnlySpan<double> values, double reference)
    {
        double[] logs = GC.AllocateUninitializedArray<double>(values.Length);
        for (int i = 0; i < logs.Length; i++)
            logs[i] = Logarithm(values[i], reference);
        return logs;
    }

    private static double Sum(ReadOnlySpan<double> counts)
    {
        double sum = 0;
        foreach (double count in counts)
            sum += count;
        return sum;
    }
}
