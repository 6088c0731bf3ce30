using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>
/// A sample seen in the frame in which a plugin's formulas are evaluated. The frame depends only on its extremes.
/// </summary>
internal sealed class StandardSample
{
    private const int SketchLength = 8;

    public StandardSample(Sample sample, ModelProperties properties)
    {
        Sample = sample;
        (double low, double high) = (sample.LowerEndpointLimit, sample.UpperEndpointLimit);
        IsDegenerate = !(low < high);
        (double least, double greatest) = IsDegenerate ? (sample.Minimum, sample.Maximum) : (low, high);
        double size = Math.Max(Math.Abs(least), Math.Abs(greatest)) is > 0 and var largest ? largest : 1;
        double range = greatest > least ? greatest - least : size;
        Frame = properties.Permit(least, properties.Shifts ? range : size);
        EndpointLimits = new(Standardize(low), Standardize(high), range / Frame.Unit);
        Constants = [Frame.Origin, 1 / Frame.Unit, EndpointLimits.Low, EndpointLimits.High, EndpointLimits.Range];
        Sketch = MakeSketch();
        Center = Standardize(Sketch[SketchLength / 2]);
        Spread = Standardize(Sketch[^3]) - Standardize(Sketch[2]) is > 0 and var width ? width : EndpointLimits.Range;
    }

    public Sample Sample { get; }

    public Frame Frame { get; }

    /// <summary>Whether one value agrees with every observation.</summary>
    public bool IsDegenerate { get; }

    public EndpointLimits<double> EndpointLimits { get; }

    /// <summary>The constants of a <see cref="CompiledModel"/>'s formulas.</summary>
    public double[] Constants { get; }

    /// <summary>
    /// A few ascending values in the data's units, spread like the sample, that every feasible support contains.
    /// </summary>
    public double[] Sketch { get; }

    /// <summary>About the median, standardised.</summary>
    public double Center { get; }

    /// <summary>About the interquartile range, standardised, but never 0.</summary>
    public double Spread { get; }

    /// <summary>Rounds exactly as the formulas do.</summary>
    public double Standardize(double x) => (x - Frame.Origin) * (1 / Frame.Unit);

    private double[] MakeSketch()
    {
        (double low, double high) = (Sample.LowerEndpointLimit, Sample.UpperEndpointLimit);
        ObservationGroup group = Sample.Exact;
        foreach (ObservationGroup other in new[] { Sample.IntervalCensored, Sample.RightCensored, Sample.LeftCensored })
            group = group.Length < SketchLength && other.Length > group.Length ? other : group;
        double[] sketch = new double[SketchLength];
        for (int i = 0; i < sketch.Length; i++)
        {
            int row = (int)((group.Length - 1L) * i / (SketchLength - 1));
            double middle = group.Values[row] + ((group.UpperValues[row] - group.Values[row]) / 2);
            sketch[i] = IsDegenerate ? high + ((low - high) / 2) : Math.Clamp(middle, low, high);
        }

        Array.Sort(sketch);
        return sketch;
    }
}
