using System.Runtime.CompilerServices;

namespace Continuation.Differentiation;

/// <summary>A call of a <see cref="RealFunction"/> on each row of a block. Results fill adjacent registers.</summary>
internal sealed class RowCall(RealFunction function, RowOperand[] operands)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref double registers, int result, int rows)
    {
        Span<double> arguments = stackalloc double[operands.Length];
        Span<double> results = stackalloc double[function.Width];
        using Scratch.Reservation reservation = Scratch.Reserve();
        for (int row = 0; row < rows; row++)
        {
            // These functions are dear, and both padding and ties repeat a row.
            bool repeats = row > 0;
            for (int i = 0; i < arguments.Length; i++)
            {
                double argument = Unsafe.Add(ref registers, operands[i].Offset + (operands[i].Stride * row));
                repeats &= BitConverter.DoubleToInt64Bits(argument) == BitConverter.DoubleToInt64Bits(arguments[i]);
                arguments[i] = argument;
            }

            if (!repeats)
                function.Evaluate(arguments, results);
            for (int part = 0; part < results.Length; part++)
                Unsafe.Add(ref registers, result + (part * RowProgram.RegisterLength) + row) = results[part];
        }
    }
}
