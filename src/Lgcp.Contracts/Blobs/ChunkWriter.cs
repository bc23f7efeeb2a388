using System.Runtime.InteropServices;

namespace Lgcp.Contracts;

/// <summary>Lays numbers, little-endian, into the chunks of a <see cref="Blob"/>.</summary>
internal sealed class ChunkWriter
{
    private readonly List<byte[]> _chunks = [];
    private byte[] _current = [];
    private int _used;

    public void Write<T>(T value)
        where T : unmanaged => Write(new ReadOnlySpan<T>(in value));

    /// <summary>Writes the length, then the values.</summary>
    public void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Write(values.Length);
        Write(values);
    }

    public void Write<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        // In slices, because the bytes of a whole array may be too many for a span.
        for (int count; !values.IsEmpty; values = values[count..])
        {
            count = int.Min(values.Length, Blob.ChunkBytes);
            Append(MemoryMarshal.AsBytes(values[..count]));
        }
    }

    public IReadOnlyList<byte[]> Finish() => _used == 0 ? _chunks : [.. _chunks, _current[.._used]];

    private void Append(ReadOnlySpan<byte> bytes)
    {
        for (int count; !bytes.IsEmpty; bytes = bytes[count..])
        {
            count = int.Min(bytes.Length, Blob.ChunkBytes - _used);
            if (_used + count > _current.Length)
            {
                Array.Resize(ref _current, int.Min(Blob.ChunkBytes, 2 * (_used + count)));
            }

            bytes[..count].CopyTo(_current.AsSpan(_used));
            _used += count;
            if (_used == Blob.ChunkBytes)
            {
                _chunks.Add(_current);
                (_current, _used) = ([], 0);
            }
        }
    }
}
