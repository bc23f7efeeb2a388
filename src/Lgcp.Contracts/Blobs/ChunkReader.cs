using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lgcp.Contracts;

/// <summary>Reads what a <see cref="ChunkWriter"/> wrote, asking for one chunk at a time.</summary>
internal sealed class ChunkReader(Blob blob, Func<int, byte[]> chunkAt)
{
    private ReadOnlyMemory<byte> _current;
    private int _next;
    private long _left = blob.Length;

    public T Read<T>()
        where T : unmanaged => Read<T>(1)[0];

    public T[] ReadArray<T>()
        where T : unmanaged => Read<T>(Read<int>());

    /// <summary>Everything that has not been read.</summary>
    public T[] ReadToEnd<T>()
        where T : unmanaged => Read<T>(checked((int)(_left / Unsafe.SizeOf<T>())));

    private T[] Read<T>(int length)
        where T : unmanaged
    {
        _left -= (long)length * Unsafe.SizeOf<T>();
        if (length < 0 || _left < 0)
        {
            throw new InvalidDataException("The stored bytes end too early.");
        }

        var values = new T[length];
        for (int start = 0, count; start < length; start += count)
        {
            count = int.Min(length - start, Blob.ChunkBytes);
            Fill(MemoryMarshal.AsBytes(values.AsSpan(start, count)));
        }

        return values;
    }

    private void Fill(Span<byte> bytes)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..])
        {
            _current = _current.IsEmpty ? chunkAt(_next++) : _current;
            count = int.Min(bytes.Length, _current.Length);
            _current.Span[..count].CopyTo(bytes);
            _current = _current[count..];
        }
    }
}
