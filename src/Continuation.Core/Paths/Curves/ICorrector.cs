namespace Continuation.Paths;

/// <summary>A curve's own way to bring a predicted point back onto it.</summary>
public interface ICorrector
{
    /// <summary>
    /// Moves <paramref name="point"/> onto the curve, to within <paramref name="tolerance"/> of each unknown's scale.
    /// </summary>
    /// <returns>False if it cannot. The tracer then takes a shorter step.</returns>
    bool TryCorrect(Span<double> point, double tolerance);
}
