using System.Buffers;

namespace Continuation.Runner.Output;

/// <summary>One format of <c>fit</c>. Several threads write at once, each to its own buffer.</summary>
internal interface IFitWriter
{
    void Write(GroupFits group, bool isFirst, IBufferWriter<byte> output);
}
