using System.Buffers;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Output;

/// <summary>A command's result for one group, which can write itself in each format.</summary>
internal interface IAnswer
{
    /// <summary>
    /// Why some or all of the answer is missing through a fault in the data or the request; null if nothing is.
    /// </summary>
    string? Error => null;

    /// <summary>Where the numerics gave up; null if they did not.</summary>
    string? Failure => null;

    /// <summary>What was left out on purpose; null if nothing was.</summary>
    string? Omission => null;

    void WriteText(IPage page);

    void WriteJson(IBufferWriter<byte> output);

    void WriteCsv(IBufferWriter<byte> output, bool withHeader);
}
