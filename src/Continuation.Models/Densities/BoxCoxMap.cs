using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>The increasing map x = location + scale·(exp(κw) − 1)/κ, smooth through κ = 0.</summary>
/// <remarks>Near the endpoint, where κw → −∞, x is measured from it, so that it keeps its digits.</remarks>
internal readonly record struct BoxCoxMap(double Location, double Scale, double Kappa, double Endpoint)
{
    // Within half the endpoint's distance from the location, x is measured from the endpoint. The second is about the
    // log of 1 plus the first.
    private const double NearEndpoint = -0.5;
    private const double NearEndpointExponent = -0.7;

    // Beyond these, products could overflow, so the map goes through logarithms.
    private const double LargestArgument = 1e300;
    private const double LargestExponent = 600;

    public BoxCoxMap(double location, double scale, double kappa)
        : this(location, scale, kappa, location - (scale / kappa)) { }

    public double Minimum => Kappa > 0 ? Endpoint : double.NegativeInfinity;

    public double Maximum => Kappa < 0 ? Endpoint : double.PositiveInfinity;

    /// <summary>(eˣ − 1)/x.</summary>
    public static double RelativeExp(double x) => x == 0 ? 1 : Special.ExpM1(x) / x;

    /// <summary>log(1 + x)/x.</summary>
    public static double RelativeLog(double x) => x == 0 ? 1 : Special.Log1P(x) / x;

    /// <summary>w at x: ±∞ at and beyond the ends of the range.</summary>
    public double ToStandard(double x)
    {
        if (x <= Minimum || x >= Maximum)
            return x <= Minimum ? double.NegativeInfinity : double.PositiveInfinity;
        double z = (x - Location) / Scale,
            u = Kappa * z;
        if (Kappa == 0)
            return z;
        if (u is > NearEndpoint and < LargestArgument)
            return z * RelativeLog(u);
        double gap = Math.Abs(x - Endpoint),
            ratio = gap / Scale * Math.Abs(Kappa);
        return (double.IsNormal(ratio) ? Math.Log(ratio) : Math.Log(gap) - LogEndpointDistance()) / Kappa;
    }

    /// <summary>x at w.</summary>
    public double FromStandard(double w)
    {
        if (double.IsInfinity(w))
            return w < 0 ? Minimum : Maximum;
        double exponent = Kappa * w;
        if (exponent is > NearEndpointExponent and < LargestExponent)
            return Location + (Scale * (w * RelativeExp(exponent)));
        double gap =
            Math.Abs(exponent) < LargestExponent
                ? Scale * (Math.Exp(exponent) / Kappa)
                : Math.Exp(exponent + LogEndpointDistance());
        return Endpoint + Math.CopySign(gap, Kappa);
    }

    private double LogEndpointDistance() => Math.Log(Scale) - Math.Log(Math.Abs(Kappa));
}
